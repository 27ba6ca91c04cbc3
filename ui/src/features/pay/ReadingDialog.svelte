<!-- Each change reads the file again at once, so the columns on offer are always those of the file as it is read. -->
<script lang="ts">
  import { Button, Checkbox, Dialog, ErrorNotice, Select } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ColumnRole, ListColumn, ListOptions, ListReading } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { ENCODINGS, ROLES, columnName, withColumn } from './reading';
  import { t } from './text';

  let { reading, options, onclose }: { reading: ListReading; options: ListOptions; onclose: () => void } =
    $props();

  const NO_COLUMNS = { address: null, amount: null, message: null, label: null };
  const reread = action((changes: Partial<ListOptions>) =>
    call('reread_draft', { options: { ...options, ...changes } }),
  );

  /** The first choice of each list. It names what was found, while that is in force. */
  const automatic = (chosen: unknown, found: string | null | undefined) => ({
    value: null,
    label: chosen === null && found ? t('auto.found', { found }) : t('auto'),
  });
  const sampled = (column: ListColumn) => [columnName(column), column.sample].filter(Boolean).join(': ');

  function chosen(role: ColumnRole): number | 'none' | null {
    const choice = options.columns[role];
    return choice === null || choice === 'none' ? choice : 'index' in choice ? choice.index : null;
  }

  function choices(role: ColumnRole): { value: number | 'none' | null; label: string }[] {
    const found = reading.columns.find((column) => column.role === role);
    return [
      automatic(chosen(role), found ? columnName(found) : t('none').toLowerCase()),
      ...reading.columns.map((column) => ({ value: column.index, label: sampled(column) })),
      ...(role === 'address' ? [] : [{ value: 'none' as const, label: t('none') }]),
    ];
  }
</script>

<Dialog wide title={t('read.title')} {onclose} onsubmit={onclose}>
  <!-- A refused choice must not stay on show. -->
  {#key reread.error}
    <div class="grid">
      {#if reading.sheets.length > 1}
        <Select
          label={t('read.sheetLabel')}
          value={reading.sheet}
          options={reading.sheets.map((name) => ({ value: name, label: name }))}
          onchange={(sheet) => reread.run({ sheet, columns: NO_COLUMNS, decimal: null, unit: null })}
        />
        <span></span>
      {/if}
      {#each ROLES as role (role)}
        <Select
          label={t(`role.${role}`)}
          value={chosen(role)}
          options={choices(role)}
          onchange={(choice) => reread.run(withColumn(options, role, choice))}
        />
      {/each}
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
          onchange={(separator) => reread.run({ separator, columns: NO_COLUMNS })}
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
        ? t('round.done', { count: reading.rounding.rows, difference: reading.rounding.difference })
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
