<script lang="ts">
  import { untrack } from 'svelte';
  import { AddressField, AmountField, Button, Dialog, ErrorNotice, Notice, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftRow } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import MessageField, { fits } from './MessageField.svelte';
  import { t } from './text';

  /** `fallback` is the message of rows that have none. */
  let { row, fallback, onclose }: { row: DraftRow; fallback: string; onclose: () => void } = $props();

  const { line, written, skipped, problems, ...start } = untrack(() => row);
  let { address, luna, message, label } = $state(start);
  let typed = $state(start.address ?? written?.[0] ?? '');

  const work = action((change: () => Promise<unknown>) => change().then(onclose));
  const skip = () => work.run(() => call('skip_draft_rows', { selection: { line }, skipped: !skipped }));
  const edit = $derived(
    address && luna && fits(message) ? { line, address, luna, message, label } : undefined,
  );
  const save = () => edit && work.run(() => call('edit_draft_row', { edit }));
</script>

<Dialog wide title={t('edit.title', { line: String(line) })} {onclose} onsubmit={save}>
  {#if problems[0]}
    <Notice tone={problems[0].severity === 'error' ? 'bad' : 'warn'}>
      {#each problems as problem (problem)}<p>{explain(problem)}</p>{/each}
    </Notice>
  {/if}
  <AddressField
    label={t('role.address')}
    autofocus={!start.address}
    hint={row.name ?? undefined}
    bind:address
    bind:text={typed}
  />
  <div class="pair">
    <AmountField
      label={t('role.amount')}
      autofocus={Boolean(start.address)}
      hint={written?.[1] && start.luna === null ? t('edit.written', { text: written[1] }) : undefined}
      bind:luna
    />
    <TextField label={t('column.label')} bind:value={label} />
  </div>
  <MessageField label={t('column.message')} placeholder={fallback} bind:value={message} />
  <ErrorNotice error={work.error} />
  {#snippet actions()}
    <Button onclick={skip}>{t(skipped ? 'edit.include' : 'edit.skip')}</Button>
    <span class="grow"></span>
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={work.busy} disabled={!edit}>{common('save')}</Button>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: var(--s4);
  }
</style>
