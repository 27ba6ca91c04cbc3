<!-- A table of Cashlinks, contacts or payments that needs a look before it is used. Rust holds the file. -->
<script lang="ts" module>
  import type { TableState } from '$lib/bindings';
  import { explain } from '$lib/errors';

  /** Whether there is nothing to ask or to tell about it. */
  export const isPlain = ({ question, problems, memory }: TableState) =>
    !question && problems.length === 0 && memory === 'none';
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Converted, Dialog, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ListOptions, TableKind } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { t as common } from '$lib/text';
  import Mark from '../Mark.svelte';
  import PriceFields from '../PriceFields.svelte';
  import { t } from '../text';
  import Grid from './Grid.svelte';
  import Question from './Question.svelte';
  import Remembered from './Remembered.svelte';

  interface Props {
    kind: TableKind;
    opened: TableState;
    /** Uses the table as it is read now. */
    onuse: () => void;
    onclose: () => void;
  }
  let { kind, opened, onuse, onclose }: Props = $props();

  let table = $derived(opened);
  const { reading, options, memory, question, rows, problems, moreProblems } = $derived(table);
  const read = action(async (options: ListOptions) => {
    table = await call('reread_table', { options });
  });
  let currency = $state(untrack(() => opened.reading.currency) ?? '');
  let price = $state('');
  const isForeign = $derived(
    kind === 'payments' &&
      (Boolean(reading.currency ?? options.price) ||
        problems.some(({ code }) => code === 'not_nim' || code === 'ambiguous_unit')),
  );
  // What is typed and not yet converted must not pass for the price in force.
  const isTyped = $derived(
    isForeign && price.trim() !== '' && (price !== options.price || currency !== options.currency),
  );
  // A bad row of contacts is left out. Any other is somebody who is not paid.
  const isRefused = $derived(
    problems.some(({ severity, line }) => severity === 'error' && (kind !== 'contacts' || line === null)),
  );
  const ready = $derived(!question && !isRefused && !isTyped && rows > 0 && !read.busy);
</script>

<Dialog wide title={table.name} {onclose} onsubmit={() => ready && (onclose(), onuse())}>
  {#if question}<Question {kind} {question} {reading} {options} reread={read.run} />{/if}
  {#if isForeign}
    <div class="price row">
      <div class="grow"><PriceFields fixed={false} bind:currency bind:price /></div>
      <Button disabled={!isTyped} onclick={() => read.run({ ...options, unit: null, currency, price })}>
        {t('price.convert')}
      </Button>
    </div>
    {#if reading.conversion}<p class="small"><Converted conversion={reading.conversion} /></p>{/if}
  {/if}
  <div class="stack tight">
    <Grid {kind} {reading} {options} reread={read.run} rows={question || problems.length ? 3 : 6} />
    <Remembered {memory} {options} reread={read.run} />
  </div>
  {#if !question && problems.length > 0}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <ul class="small" tabindex="0" aria-label={t('tab.problems')}>
      {#each problems as problem (problem)}
        <li class="row">
          <Mark severity={problem.severity} />
          <span class="break">
            {#if problem.line !== null}<strong>
                {t('edit.title', { line: String(problem.line) })}:
              </strong>{/if}
            {explain(problem)}
          </span>
        </li>
      {/each}
      {#if moreProblems > 0}<li class="muted">{t('table.more', { count: moreProblems })}</li>{/if}
    </ul>
  {/if}
  <ErrorNotice error={read.error} />
  {#snippet actions()}
    {#if !question}
      <span class="grow small" role="status">
        {isRefused
          ? t('table.refused')
          : t(`table.${kind}`, { count: rows, total: formatNim(table.totalLuna) })}
      </span>
    {/if}
    <Button onclick={onclose}>{common('cancel')}</Button>
    {#if !question}
      <Button kind="primary" type="submit" disabled={!ready}>
        {t(`table.${kind}Use`)}
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .price {
    align-items: start;
    gap: var(--s3);
  }
  .price > :global(button) {
    margin-top: 24px;
  }
  ul {
    max-height: 110px;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li {
    align-items: start;
    padding-block: 2px;
  }
</style>
