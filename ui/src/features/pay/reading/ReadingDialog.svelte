<!-- Each change reads the file again at once, so the columns on offer are always those of the file as it is read. -->
<script lang="ts">
  import { Button, Checkbox, Dialog, ErrorNotice, Select } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ListOptions, ListReading } from '$lib/bindings';
  import { formatFigure } from '$lib/format';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import Grid from './Grid.svelte';
  import { ENCODINGS, unanswered } from './options';

  let { reading, options, onclose }: { reading: ListReading; options: ListOptions; onclose: () => void } =
    $props();

  const reread = action((changes: Partial<ListOptions>) =>
    call('reread_draft', { options: { ...options, ...changes } }),
  );

  /** The first choice of each list. It names what was found, while that is in force. */
  const automatic = (chosen: unknown, found: string | null | undefined) => ({
    value: null,
    label: chosen === null && found ? t('auto.found', { found }) : t('auto'),
  });
</script>

<Dialog wide title={t('read.title')} {onclose} onsubmit={onclose}>
  <div class="stack tight"><Grid kind="payments" {reading} {options} reread={reread.run} rows={3} /></div>
  <!-- A refused choice must not stay on show. -->
  {#key reread.error}
    <div class="grid">
      {#if reading.sheets.length > 1}
        <Select
          label={t('read.sheetLabel')}
          value={reading.sheet}
          options={reading.sheets.map((name) => ({ value: name, label: name }))}
          onchange={(sheet) => reread.run({ ...unanswered(options), sheet, totals: null })}
        />
      {/if}
      <Select
        label={t('decimal')}
        value={options.decimal}
        options={[
          automatic(options.decimal, reading.decimal && t(`decimal.${reading.decimal}`)),
          ...(['point', 'comma'] as const).map((value) => ({ value, label: t(`decimal.${value}`) })),
        ]}
        onchange={(decimal) => reread.run({ decimal })}
      />
      <Select
        label={t('unit')}
        value={options.unit}
        options={[
          automatic(options.unit, t(`unit.${reading.unit}`)),
          ...(['nim', 'luna'] as const).map((value) => ({ value, label: t(`unit.${value}`) })),
        ]}
        onchange={(unit) => reread.run({ unit })}
      />
      {#if reading.format === 'text'}
        <Select
          label={t('separator')}
          value={options.separator}
          options={[
            automatic(options.separator, reading.separator && t(`separator.${reading.separator}`)),
            ...(['comma', 'semicolon', 'tab', 'pipe', 'space'] as const).map((value) => ({
              value,
              label: t(`separator.${value}`),
            })),
          ]}
          onchange={(separator) => reread.run({ ...unanswered(options), separator })}
        />
        <Select
          label={t('encoding')}
          value={options.encoding}
          options={[
            automatic(options.encoding, reading.encoding),
            ...ENCODINGS.map(([value, script]) => ({ value, label: `${t(`script.${script}`)} (${value})` })),
          ]}
          onchange={(encoding) => reread.run({ encoding })}
        />
      {/if}
    </div>
    <Checkbox
      label={t('round.label')}
      hint={reading.rounding
        ? t('round.done', {
            count: reading.rounding.rows,
            difference: formatFigure(reading.rounding.difference),
          })
        : undefined}
      checked={options.round}
      onchange={(round) => reread.run({ round })}
    />
  {/key}
  <ErrorNotice title={t('read.kept')} error={reread.error} />
  {#snippet actions()}
    <Button kind="primary" type="submit" busy={reread.busy}>{common('done')}</Button>
  {/snippet}
</Dialog>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--s3) var(--s4);
  }
</style>
