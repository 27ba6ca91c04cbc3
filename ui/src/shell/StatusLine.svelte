<script lang="ts">
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { href } from '$lib/router.svelte';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';

  const { status, connection } = $derived(wallet);
  const paying = query(() => call('is_paying'), ['batches']);
</script>

<footer class="row loose muted figures" aria-label={t('status.label')}>
  {#if status?.cause === 'updateNeeded'}
    <span class="row offline" role="status"><i></i>{t('status.update')}</span>
  {:else if status?.syncPercent != null}
    <span class="row" role="status"><i></i>{t('status.verifying', { percent: status.syncPercent })}</span>
  {:else}
    <span class="row {connection}" role="status"><i></i>{t(`status.${connection}`)}</span>
  {/if}
  <span>{t(`network.${shell().network}`)}</span>
  {#if status?.ownNode}
    <span>{t('status.ownNode')}</span>
  {:else}
    <span>{t('status.peers', { count: status?.peers ?? 0 })}</span>
  {/if}
  {#if paying.value}<a href={href('batches')}>{t('status.paying')}</a>{/if}
  <span class="height">{status?.height == null ? '' : t('status.block', { height: status.height })}</span>
</footer>

<style>
  footer {
    grid-area: status;
    height: 28px;
    padding: 0 var(--s4);
    border-top: 1px solid var(--line);
    background: var(--sunken);
    font-size: var(--text-xs);
    white-space: nowrap;
  }
  [role='status'] {
    gap: 6px;
    color: var(--text);
    font-weight: 600;
  }
  a {
    font-weight: 600;
    text-decoration: none;
  }
  i {
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }
  .online i {
    background: var(--good-fill);
  }
  .offline i {
    background: var(--bad);
  }
  /* It changes every second, and must not make the window lay out or paint anything else. */
  .height {
    width: 130px;
    height: 1.45em;
    margin-left: auto;
    text-align: right;
    contain: strict;
  }
</style>
