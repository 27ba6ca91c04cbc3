<!-- The ways on for a list that an earlier batch has rows of. The one that pays nobody twice is first. -->
<script lang="ts">
  import Diff from '@lucide/svelte/icons/diff';
  import Layers from '@lucide/svelte/icons/layers';
  import Repeat from '@lucide/svelte/icons/repeat';
  import { Button, Choice, Dialog } from '$kit';
  import type { DraftDifference, DraftSummary, Intent } from '$lib/bindings';
  import { formatNim, formatTime } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { amending, canAmend, inFull, standing } from './earlier';
  import { t } from './text';

  interface Props {
    difference: DraftDifference;
    summary: DraftSummary;
    pay: (intent: Intent) => void;
    onclose: () => void;
  }
  let { difference, summary, pay, onclose }: Props = $props();

  const { earlier, rows, totalLuna, paidLater, removed } = $derived(difference);
  const id = $derived(String(earlier.batch));
  const twice = $derived(earlier.paid + earlier.onTheirWay + paidLater);
  const sum = (count: number, luna: number) => t('earlier.sum', { count, total: formatNim(luna) });
  const sentences = (...all: (string | false)[]) => all.filter(Boolean).join(' ');
</script>

<Dialog wide title={t(twice === summary.payments ? 'earlier.titleAll' : 'earlier.title')} {onclose}>
  <p>{standing(difference)}</p>
  <div class="stack tight">
    {#if canAmend(difference)}
      <Choice
        primary
        icon={Diff}
        title={t('earlier.amend')}
        text={sentences(
          sum(rows, totalLuna),
          t('earlier.amendText', { id }),
          earlier.otherAmounts > 0 && t('earlier.otherAmounts', { count: earlier.otherAmounts }),
          removed > 0 && t('earlier.removed', { count: removed }),
        )}
        onclick={() => pay(amending(difference))}
      />
    {/if}
    <Choice
      icon={Layers}
      title={t('earlier.open', { id })}
      text={[earlier.name, formatTime(earlier.approvedAt)].filter(Boolean).join(' · ')}
      onclick={() => go('batches', { id: earlier.batch })}
    />
    <Choice
      icon={Repeat}
      title={t('earlier.inFull')}
      text={sentences(
        sum(summary.payments, summary.totalLuna),
        twice > 0 && t('earlier.twice', { count: twice }),
      )}
      onclick={() => pay(inFull(difference))}
    />
  </div>
  {#snippet actions()}<Button onclick={onclose}>{common('cancel')}</Button>{/snippet}
</Dialog>
