<!-- The sidebar's list of addresses. The chosen one is where the other screens start from. -->
<script lang="ts">
  import { Identicon } from '$kit';
  import { formatBalance } from '$lib/balances';
  import { href, route } from '$lib/router.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import { listed, queryAccounts } from './names';
  import { t } from './text';

  const accounts = queryAccounts();
  const own = $derived(listed(accounts.value).filter(({ watchOnly }) => !watchOnly));
</script>

<section aria-label={t('title')}>
  <div class="head row between">
    <span class="eyebrow">{t('title')}</span>
    <a
      href={href('accounts')}
      draggable="false"
      aria-current={route().name === 'accounts' ? 'page' : undefined}
    >
      {t('manage')}
    </a>
  </div>
  <div class="list">
    {#each own as { address, label, luna } (address)}
      <button
        type="button"
        class="row"
        title={address}
        aria-pressed={address === wallet.selected?.address}
        onclick={() => wallet.select(address)}
      >
        <Identicon {address} size={30} />
        <span class="grow">
          <strong class="truncate"><bdi>{label}</bdi></strong>
          <span class="balance figures muted truncate">{luna === null ? '…' : formatBalance(luna)}</span>
        </span>
      </button>
    {/each}
  </div>
</section>

<style>
  section {
    --row: 44px;
    flex: none;
    padding-bottom: var(--s2);
    border-bottom: 1px solid var(--line);
  }
  .head {
    padding: 0 var(--s3) var(--s1);
  }
  a {
    color: var(--muted);
    font-size: var(--text-xs);
  }
  a:hover,
  a[aria-current] {
    color: var(--accent-text);
  }
  .list {
    max-height: max(2 * var(--row), 100vh - 610px);
    overflow-y: auto;
  }
  button {
    gap: 9px;
    width: 100%;
    height: var(--row);
    padding: 0 var(--s2);
    border: 0;
    border-radius: var(--radius);
    background: none;
    line-height: 1.25;
    text-align: start;
    cursor: pointer;
    outline-offset: -2px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--surface);
    box-shadow: inset 0 0 0 1px var(--line);
  }
  .grow > * {
    display: block;
  }
  .balance {
    font-size: var(--text-xs);
  }
  @media (max-height: 700px) {
    section {
      --row: 39px;
    }
  }
</style>
