<!-- Tells of the end of a batch whose screen the user has left. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { route } from '$lib/router.svelte';
  import { toast } from '$lib/toast.svelte';
  import { isInSight, report } from './shown.svelte';
  import { isStep, nameOf, tally } from './stage';
  import { t } from './text';

  const PAYMENTS = { good: 'ended.paid', bad: 'ended.partly' } as const;
  const STEP = { good: 'ended.done', bad: 'ended.undone' } as const;

  const ended = query(() => call('unshown_batches'), ['batches']);
  let told: number[] = [];

  $effect(() => {
    const batches = ended.value;
    if (!batches || !isInSight()) return;
    untrack(() => {
      const { name, params } = route();
      const onScreen = Number(name === 'send' ? params.sent : name === 'batches' && params.id);
      for (const batch of batches.filter(({ batch }) => batch !== onScreen && !told.includes(batch))) {
        const { paid, due } = tally(batch);
        const values = { name: nameOf(batch), paid, total: due };
        const words = isStep(batch) ? STEP : PAYMENTS;
        toast(t(paid === due ? words.good : words.bad, values), paid === due ? 'good' : 'bad');
        report(batch.batch);
      }
      told = batches.map(({ batch }) => batch);
    });
  });
</script>
