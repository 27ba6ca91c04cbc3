<script lang="ts">
  import { Address, Amount, AuthPage, Fact, Loaded, VirtualTable, type Column } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { CashlinkJob, Credential } from '$lib/bindings';
  import Slip from '../../hub/guard/Slip.svelte';
  import Warnings from '../../hub/guard/Warnings.svelte';
  import { t } from '../text';
  import Shown from './Shown.svelte';

  const held = query(() => call('cashlink_job'));
  let shown = $state(0);
  const submit = async (credential: Credential) => (shown = await call('cashlink_approve', { credential }));
  const columns: Column[] = $derived([
    { key: 'label', label: t('column.label') },
    { key: 'amount', label: t('amount'), width: 'max-content', align: 'right' },
  ]);

  function countOf(job: CashlinkJob): number {
    if (job.job === 'create') return job.review.links.length;
    return job.job === 'takeBack' ? job.review.links : job.job === 'show' ? job.count : 0;
  }
</script>

{#if shown > 0}
  <Shown count={shown} />
{:else}
  <Loaded query={held}>
    {#snippet children(job)}
      {#if job.job === 'made'}<Shown count={job.count} />{:else}
        <AuthPage
          title={t(`guard.${job.job}`, { count: countOf(job) })}
          subtitle={t(`guard.${job.job}.text`)}
          label={t(`guard.${job.job}.submit`)}
          {submit}
        >
          {#if job.job === 'create'}
            {@const { links, sender, totalLuna, balanceAfterLuna, warnings } = job.review}
            {@const only = links.length === 1 ? links[0] : undefined}
            <Warnings {warnings} />
            <Slip luna={totalLuna}>
              {#if only?.label}<Fact label={t('column.label')}><bdi>{only.label}</bdi></Fact>{/if}
              {#if only?.message}<Fact label={t('message')}><bdi>{only.message}</bdi></Fact>{/if}
              <Fact label={t('from')}><Address address={sender} size={20} /></Fact>
              <Fact label={t('after')}><Amount luna={balanceAfterLuna} /></Fact>
            </Slip>
            {#if !only}
              <VirtualTable
                label={t('title')}
                {columns}
                count={links.length}
                load={async (offset, limit) => links.slice(offset, offset + limit)}
              >
                {#snippet cell(link, key, index)}
                  {#if key === 'amount'}
                    <Amount luna={link.luna} unit={false} />
                  {:else}
                    <span class="truncate">
                      <bdi>{link.label || t('numbered', { number: index + 1 })}</bdi>
                      {#if link.message}<q class="muted"><bdi>{link.message}</bdi></q>{/if}
                    </span>
                  {/if}
                {/snippet}
              </VirtualTable>
            {/if}
          {:else if job.job === 'takeBack'}
            <Slip luna={job.review.totalLuna}>
              <Fact label={t('to')}><Address address={job.review.recipient} size={20} /></Fact>
            </Slip>
          {/if}
        </AuthPage>
      {/if}
    {/snippet}
  </Loaded>
{/if}
