<!-- A payment's state. Each has its own icon, so that none is told by colour alone. -->
<script lang="ts" module>
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import Ban from '@lucide/svelte/icons/ban';
  import Check from '@lucide/svelte/icons/check';
  import CheckCheck from '@lucide/svelte/icons/check-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import Clock from '@lucide/svelte/icons/clock';
  import PenLine from '@lucide/svelte/icons/pen-line';
  import TimerOff from '@lucide/svelte/icons/timer-off';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';

  const looks = {
    planned: { tone: 'neutral', icon: CircleDashed },
    signed: { tone: 'neutral', icon: PenLine },
    sent: { tone: 'info', icon: ArrowUpRight },
    pending: { tone: 'info', icon: Clock },
    included: { tone: 'good', icon: Check },
    final: { tone: 'good', icon: CheckCheck },
    failed: { tone: 'bad', icon: X },
    expired: { tone: 'warn', icon: TimerOff },
    unknown: { tone: 'warn', icon: TriangleAlert },
    cancelled: { tone: 'neutral', icon: Ban },
  } as const;
</script>

<script lang="ts">
  import { t } from '$lib/text';
  import Badge from './Badge.svelte';

  let { state }: { state: keyof typeof looks } = $props();
</script>

<Badge {...looks[state]} title={t(`state.${state}.meaning`)}>{t(`state.${state}`)}</Badge>
