<!-- All about one transaction, and its private note. -->
<script lang="ts">
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import { untrack } from 'svelte';
  import {
    Address,
    Amount,
    Button,
    CopyButton,
    Dialog,
    ErrorNotice,
    Fact,
    Facts,
    StateBadge,
    TextField,
  } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { HistoryEntry } from '$lib/bindings';
  import { formatCount, formatTime, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import NameDialog from '../accounts/NameDialog.svelte';
  import ExplorerLink from '../batches/ExplorerLink.svelte';
  import { newContact } from '../contacts/naming';
  import { labelOf } from '../staking/words';
  import { isThroughContract, kindOf, signedLuna, TOPICS } from './rows';
  import { t } from './text';

  let { first, address, onclose }: { first: HistoryEntry; address: string | null; onclose: () => void } =
    $props();
  const latest = query(() => call('history_entry', { hash: first.hash, address }), TOPICS);
  const entry = $derived(latest.value ?? first);
  const kind = $derived(kindOf(entry));
  const from = $derived(isThroughContract(entry) ? entry.counterparty : entry.sender);
  const nameOf = (party: string) => (party === entry.counterparty ? entry.name : null);
  let note = $state(untrack(() => first.note));
  let naming = $state(false);

  /** The note is kept however the dialog is left. After a failure, leaving again drops it. */
  const leave = action(async (next?: () => void) => {
    if (note.trim() !== entry.note) await call('set_note', { hash: entry.hash, text: note });
    onclose();
    next?.();
  });
</script>

{#if naming}
  <NameDialog naming={newContact(entry.counterparty)} onclose={() => (naming = false)} />
{:else}
  <Dialog
    wide
    title={kind === 'payment' ? t(`flow.${entry.direction}`) : t(`kind.${kind}`)}
    onclose={() => (leave.error ? onclose() : leave.run())}
    onsubmit={() => leave.run()}
  >
    <div class="row between">
      <Amount hero luna={signedLuna(entry)} signed={entry.direction === 'in' && entry.state !== 'failed'} />
      <StateBadge state={entry.state} />
    </div>
    {#if entry.state !== 'final'}<p class="small muted">{common(`state.${entry.state}.meaning`)}</p>{/if}
    {#if kind === 'contract' && entry.direction === 'in' && !entry.payer}<p class="small muted">
        {t('through.unknown')}
      </p>{/if}
    <ErrorNotice error={leave.error ?? latest.error} />
    <div class="small">
      <Facts>
        <Fact label={t('from')}>
          <Address
            address={from}
            name={nameOf(from)}
            size={22}
            copy={kind !== 'contract' || entry.direction === 'out'}
          />
        </Fact>
        {#if from !== entry.sender}
          <Fact label={t('through')}>
            <span class="mono muted">{shortAddress(entry.sender)}</span>
            <p class="muted">{t('through.hint')}</p>
          </Fact>
        {/if}
        <Fact label={t('to')}>
          <Address address={entry.recipient} name={nameOf(entry.recipient)} size={22} copy />
        </Fact>
        {#if entry.staker && entry.staker !== entry.sender}<Fact label={t('staker')}>
            <Address address={entry.staker} size={22} copy />
          </Fact>{/if}
        {#if entry.message}<Fact label={t('message')}><bdi>{entry.message}</bdi></Fact>{/if}
        {#if entry.label && entry.label !== entry.name}<Fact label={t('label')}>
            <bdi>{labelOf(entry.label, entry.step)}</bdi>
          </Fact>{/if}
        <Fact label={t('time')}>
          {formatTime(entry.time)}
          {#if entry.block !== null}· {t('block', { height: formatCount(entry.block) })}{/if}
        </Fact>
        <Fact label={t('fee')}><Amount luna={entry.fee} /></Fact>
        <Fact label={t('hash')}>
          <span class="row">
            <span class="mono hash">{entry.hash}</span>
            <CopyButton text={entry.hash} label={t('hash.copy')} />
            <ExplorerLink hash={entry.hash} />
          </span>
        </Fact>
      </Facts>
    </div>
    <TextField
      label={t('note')}
      hideLabel
      icon={StickyNote}
      placeholder={t('note.hint')}
      maxlength={1000}
      bind:value={note}
    />
    {#snippet actions()}
      {#if kind === 'payment' && entry.direction === 'in'}
        <Button onclick={() => leave.run(() => go('send', { to: entry.counterparty }))}>{t('reply')}</Button>
      {/if}
      {#if kind === 'payment' && entry.direction !== 'internal' && !entry.name}
        <Button onclick={() => (naming = true)}>{t('addContact')}</Button>
      {/if}
      {#if entry.batch !== null}
        {@const id = entry.batch}
        <Button onclick={() => leave.run(() => go('batches', { id, hash: entry.hash }))}>
          {t('showBatch')}
        </Button>
      {/if}
      <Button kind="primary" type="submit" busy={leave.busy}>{common('done')}</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .hash {
    max-width: 32.5ch;
  }
</style>
