<script lang="ts">
  import { Address, Amount, Button, Fact, Facts, StateBadge } from '$kit';
  import type { OwnContract } from '$lib/bindings';
  import { formatTime, shortAddress } from '$lib/format';
  import { t } from './text';

  let { contract, busy, onreclaim }: { contract: OwnContract; busy: boolean; onreclaim: () => void } =
    $props();
  const { address, kind, owner, availableLuna, lockedLuna, nextRelease, lockedUntil } = $derived(contract);
</script>

<div class="contract stack" role="group" aria-label={address}>
  <div class="row wrap">
    <div class="grow"><Address {address} name={t(kind === 'htlc' ? 'kind.htlc' : 'kind.vesting')} /></div>
    {#if contract.pendingBatch !== null}
      <StateBadge state="pending" />
    {:else if availableLuna > 0}
      <Button kind="primary" aria-disabled={busy} onclick={onreclaim}>{t('reclaim')}</Button>
    {/if}
  </div>
  <Facts across>
    <Fact label={t('available')}><Amount balance luna={availableLuna} /></Fact>
    <Fact label={t('locked')}><Amount balance luna={lockedLuna} /></Fact>
    <Fact label={t('owner')}><span class="mono" title={owner}>{shortAddress(owner)}</span></Fact>
  </Facts>
  {#if lockedLuna > 0}
    <p class="small muted">
      {lockedUntil === null ? t('forever') : t('until', { time: formatTime(lockedUntil) })}
      {#if nextRelease !== null && nextRelease !== lockedUntil}
        {t('next', { time: formatTime(nextRelease) })}
      {/if}
      {#if kind === 'htlc'}{t('htlc.hint')}{/if}
    </p>
  {/if}
</div>

<style>
  .contract {
    padding-top: var(--s4);
    border-top: 1px solid var(--line);
  }
</style>
