<!-- The periods that a pool has recorded, one at a time. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { Button, ErrorNotice, Loaded, Select } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatNim, formatTime } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { toast } from '$lib/toast.svelte';
  import Books from './Books.svelte';
  import Shares from './Shares.svelte';
  import { t } from './text';

  let { validator }: { validator: string } = $props();

  const periods = query(() => call('pool_periods', { validator }), ['batches']);
  let picked = $state<string>();
  const number = $derived(picked ? Number(picked) : periods.value?.[0]?.period);
  const statement = query(
    async () => (number ? call('pool_statement', { validator, period: number }) : undefined),
    ['batches'],
  );
  const options = $derived(
    (periods.value ?? []).map(({ period, time }) => ({
      value: String(period),
      label: t('period.at', { number: String(period), time: formatTime(time) }),
    })),
  );
  const totals = $derived(periods.value?.[0]?.totals);
  const save = action(async (staker: string | null) => {
    const name = await call('save_pool_statement', { validator, period: staker ? null : number, staker });
    toast(t('saved', { name }));
  });
</script>

<ErrorNotice error={save.error ?? periods.error} />
<Loaded query={statement}>
  {#snippet children(shown)}
    {@const period = shown?.periods[0]}
    {#if shown && period}
      {@const { batch } = period}
      <div class="row wrap loose">
        <Select
          label={t('period')}
          hideLabel
          {options}
          value={String(number)}
          onchange={(to) => (picked = to)}
        />
        {#if totals}
          <p class="grow small muted figures">
            {t('totals', {
              rewards: formatNim(totals.rewardsLuna),
              payouts: formatNim(totals.payoutsLuna),
              pool: formatNim(totals.poolLuna),
            })}
          </p>
        {/if}
      </div>
      <Books {period}>
        {#if batch !== null}
          <Button onclick={() => go('batches', { id: String(batch) })}>{t('openBatch')}</Button>
        {/if}
        <Button kind="primary" icon={Download} busy={save.busy} onclick={() => save.run(null)}>
          {t('save')}
        </Button>
      </Books>
      {#key period.period}<Shares lines={shown.lines} onsave={save.run} />{/key}
    {/if}
  {/snippet}
</Loaded>
