<script lang="ts">
  import ChartPie from '@lucide/svelte/icons/chart-pie';
  import { Button, Empty, Loaded, Menu, Page, Tabs } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { PoolRequest } from '$lib/bindings';
  import { shortAddress } from '$lib/format';
  import { go, type Params } from '$lib/router.svelte';
  import NextPeriod from './NextPeriod.svelte';
  import StartDialog from './StartDialog.svelte';
  import Statements from './Statements.svelte';
  import TermsDialog from './TermsDialog.svelte';
  import { t } from './text';

  let { params }: { params: Params } = $props();

  const AS_BEFORE = { percent: null, minimumLuna: null, restake: null, feeLuna: null, stakers: [] };
  const pools = query(() => call('pools'), ['batches']);
  /** What the user has chosen here. It is stored with the next period. */
  let chosen = $state.raw<PoolRequest>();
  const validator = $derived(chosen?.validator ?? pools.value?.[0]?.validator);
  const request = $derived(chosen ?? (validator ? { validator, ...AS_BEFORE } : undefined));
  const last = $derived(pools.value?.find((pool) => pool.validator === validator));
  const tab = $derived(last && params.tab === 'statements' ? 'statements' : 'next');
  let dialog = $state<'terms' | 'new' | 'start'>();

  const more = $derived([
    { label: t(last ? 'restart' : 'startEarlier'), run: () => (dialog = 'start') },
    ...(pools.value ?? [])
      .filter((pool) => pool.validator !== validator)
      .map(({ validator }) => ({
        label: t('switch', { address: shortAddress(validator) }),
        run: () => (chosen = { validator, ...AS_BEFORE }),
      })),
    { label: t('another'), run: () => (dialog = 'new') },
  ]);

  function choose(terms?: PoolRequest) {
    dialog = undefined;
    if (!terms) return;
    chosen = terms;
    go('pool');
  }
</script>

<Page title={t('title')} subtitle={validator ? t('validator.is', { address: validator }) : undefined}>
  {#snippet actions()}
    {#if request}
      <Button onclick={() => (dialog = 'terms')}>{t('terms.change')}</Button>
      <Menu label={t('more')} items={more} />
    {/if}
  {/snippet}
  <Loaded query={pools}>
    {#if request}
      {#if last}
        <Tabs
          label={t('title')}
          value={tab}
          options={[
            { value: 'next', label: t('tab.next') },
            { value: 'statements', label: t('tab.statements') },
          ]}
          onchange={(tab) => go('pool', { tab })}
        />
      {/if}
      {#key request.validator}
        {#if tab === 'statements'}
          <Statements validator={request.validator} />
        {:else}
          <NextPeriod
            {request}
            after={last?.period}
            onstakers={(stakers) => (chosen = { ...request, stakers })}
            onstart={() => (dialog = 'start')}
          />
        {/if}
      {/key}
    {:else}
      <Empty icon={ChartPie} title={t('empty.title')} text={t('empty.text')}>
        <Button kind="primary" onclick={() => (dialog = 'new')}>{t('setUp')}</Button>
      </Empty>
    {/if}
  </Loaded>
</Page>

{#if dialog === 'new'}
  <TermsDialog onclose={choose} />
{:else if dialog === 'terms'}
  <TermsDialog {request} stored={last?.terms} onclose={choose} />
{:else if dialog === 'start' && request}
  <StartDialog {request} {last} onclose={() => (dialog = undefined)} />
{/if}
