<script lang="ts">
  import Coins from '@lucide/svelte/icons/coins';
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import QrCode from '@lucide/svelte/icons/qr-code';
  import { Button, Card, Empty, ErrorNotice, Loading, Page } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { parts } from '$lib/feature';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { shell } from '$lib/shell.svelte';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import BalanceCard from './BalanceCard.svelte';
  import { t } from './text';

  /** A million NIM. */
  const PRACTICE_LUNA = 100_000_000_000;

  const practice = $derived(shell().network === 'practice');
  const empty = $derived(wallet.balances.every(({ luna }) => !luna));
  const fund = action(async () => {
    await call('get_practice_funds', { to: wallet.selected?.address, luna: PRACTICE_LUNA });
    toast(t('funded', { amount: formatNim(PRACTICE_LUNA) }));
  });
</script>

{#snippet faucet()}
  <Button kind={empty ? 'primary' : 'plain'} icon={Coins} busy={fund.busy} onclick={() => fund.run()}>
    {t('fund')}
  </Button>
{/snippet}

<Page title={t('title')}>
  {#snippet actions()}
    {#if practice && !empty}{@render faucet()}{/if}
    <Button kind={empty ? 'plain' : 'primary'} icon={FileSpreadsheet} onclick={() => go('pay')}>
      {t('pay')}
    </Button>
  {/snippet}
  <ErrorNotice error={wallet.error ?? fund.error} />
  {#if wallet.selected}
    <BalanceCard balance={wallet.selected} />
    {#if empty && practice}
      <Card>
        <Empty icon={Coins} title={t('empty.practiceTitle')} text={t('empty.practice')}>
          {@render faucet()}
        </Empty>
      </Card>
    {:else if empty && wallet.selected.luna === 0}
      <Card>
        <Empty icon={QrCode} title={t('empty.title')} text={t('empty.text')}>
          <Button kind="primary" onclick={() => go('receive')}>{t('empty.receive')}</Button>
        </Empty>
      </Card>
    {/if}
    <div class="cards">
      {#each parts('overview') as part (part)}<div class={part.width ?? 'full'}>
          <part.component />
        </div>{/each}
    </div>
  {:else if !wallet.error}
    <Loading />
  {/if}
</Page>

<style>
  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s4);
  }
  .cards > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
  }
  .cards > div:not(:has(:global(*))) {
    display: none;
  }
  .full {
    flex: 1 1 100%;
  }
  .half {
    flex: 1 1 380px;
  }
</style>
