<!-- A tick for each thing that a column says of its rows. -->
<script lang="ts">
  import { Checkbox } from '$kit';
  import type { ListOptions, ListReading, MarkColumn, MarkValue } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { t } from '../text';
  import { isTaken, rulesFor, withRules } from './marks';
  import { columnName } from './words';

  interface Props {
    column: MarkColumn;
    reading: ListReading;
    options: ListOptions;
    reread: (options: ListOptions) => void;
  }
  let { column, reading, options, reread }: Props = $props();

  const taken = $derived(column.values.filter((value) => isTaken(value, column, reading, options)));
  const name = ({ value }: MarkValue) =>
    value === null ? t('marks.others') : value ? t('quoted', { text: value }) : t('marks.empty');

  function tick(ticked: MarkValue, isOn: boolean) {
    // Cells that have no value of their own cannot be told apart by a rule.
    const others = taken.filter(({ value }) => value !== ticked.value);
    const next = isOn ? [...others, ...column.values.filter(({ value }) => value === ticked.value)] : others;
    reread(withRules(rulesFor(next, column), column, reading, options));
  }
  const title = $derived(t('marks.title', { column: columnName(reading, column.index) }));
</script>

<div class="row wrap small" role="group" aria-label={title}>
  <strong class="break">{title}</strong>
  {#each column.values as value, index (index)}
    <Checkbox
      label={t('marks.value', { value: name(value), count: value.rows, total: formatNim(value.total) })}
      bind:checked={() => taken.includes(value), (isOn) => tick(value, isOn)}
      disabled={taken.includes(value) && taken.every((other) => other.value === value.value)}
    />
  {/each}
</div>

<style>
  div {
    gap: var(--s1) var(--s4);
  }
</style>
