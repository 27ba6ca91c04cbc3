<script lang="ts">
  import { untrack } from 'svelte';
  import {
    AddressField,
    AmountField,
    Button,
    Checkbox,
    Dialog,
    ErrorNotice,
    Explanation,
    Notice,
    TextField,
  } from '$kit';
  import { parseAmount } from '$lib/amount';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftRow, DraftSummary } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import MessageField, { fits } from './MessageField.svelte';
  import { t } from './text';

  /** Without a row it adds one. */
  let { row, summary, onclose }: { row?: DraftRow; summary: DraftSummary; onclose: () => void } = $props();

  const BLANK = { line: null, address: null, luna: null, message: '', label: '', problems: [] };
  const { line, problems, ...start } = untrack(() => row) ?? BLANK;
  const { written, skipped, added, name, agreed } = untrack(() => row) ?? {};
  // In a list in another currency, the amount is edited in that.
  const figure = agreed && parseAmount(agreed.amount, '.');
  let { address, luna, message, label } = $state(
    typeof figure === 'number' ? { ...start, luna: figure } : start,
  );
  let restake = $state(untrack(() => row?.restake ?? summary.terms.restake ?? false));
  const mayRestake = untrack(() => restake || summary.restakes > 0 || summary.terms.restake !== null);
  let typed = $state(start.address ?? written?.[0] ?? '');

  const work = action((change: () => Promise<unknown>) => change().then(onclose));
  const skip = (line: number) =>
    work.run(() => call('skip_draft_rows', { selection: { line }, skipped: !skipped }));
  const remove = (line: number) => work.run(() => call('remove_draft_row', { line }));
  const edit = $derived(
    address && luna && fits(message) ? { line, address, luna, restake, message, label } : undefined,
  );
  const save = () => edit && work.run(() => call('edit_draft_row', { edit }));
</script>

<Dialog
  wide
  title={line === null ? t('add') : t('edit.title', { line: String(line) })}
  {onclose}
  onsubmit={save}
>
  {#if problems[0]}
    <Notice
      tone={problems[0].severity === 'error' || problems[0].code === 'changed_address' ? 'bad' : 'warn'}
    >
      {#each problems as problem (problem)}<div><Explanation of={problem} /></div>{/each}
    </Notice>
  {/if}
  <AddressField
    label={t('role.address')}
    autofocus={!start.address}
    hint={name ?? undefined}
    bind:address
    bind:text={typed}
  />
  <div class="pair">
    <AmountField
      label={t('role.amount')}
      autofocus={Boolean(start.address)}
      hint={written?.[1] && start.luna === null ? t('edit.written', { text: written[1] }) : undefined}
      currency={summary.options.price ? summary.currency : undefined}
      bind:luna
    />
    <TextField label={t('column.label')} bind:value={label} />
  </div>
  <MessageField label={t('column.message')} placeholder={summary.terms.message} bind:value={message} />
  {#if mayRestake}<Checkbox label={t('restake.row')} bind:checked={restake} />{/if}
  <ErrorNotice error={work.error} />
  {#snippet actions()}
    {#if line !== null && added}
      <Button kind="danger" onclick={() => remove(line)}>{t('edit.remove')}</Button>
    {:else if line !== null}
      <Button onclick={() => skip(line)}>{t(skipped ? 'edit.include' : 'edit.skip')}</Button>
    {/if}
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
