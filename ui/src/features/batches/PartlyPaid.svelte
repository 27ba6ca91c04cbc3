<!-- The badge of a batch that has ended and still owes something. -->
<script lang="ts">
  import { Badge } from '$kit';
  import type { Batch } from '$lib/bindings';
  import { t } from './text';

  let { batch }: { batch: Batch } = $props();
</script>

<Badge tone="warn">{t(batch.paidLuna > 0 ? 'stage.partial' : 'stage.unpaid')}</Badge>
