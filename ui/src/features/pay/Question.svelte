<!-- A file with two readings. No answer is preselected or favoured. -->
<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import Coins from '@lucide/svelte/icons/coins';
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Table from '@lucide/svelte/icons/table';
  import { AmountField, Button, Choice } from '$kit';
  import type { DraftSummary, ListOptions, ListQuestion } from '$lib/bindings';
  import type { Icon } from '$lib/feature';
  import { formatNim } from '$lib/format';
  import { t as common } from '$lib/text';
  import { columnName, withColumn } from './reading';
  import { t } from './text';

  interface Props {
    question: ListQuestion;
    summary: DraftSummary;
    reread: (options: ListOptions) => void;
  }
  let { question, summary, reread }: Props = $props();
  let amount = $state<number | null>(null);

  type Answer = { icon: Icon; title: string; text: string; options: Partial<ListOptions> };
  const { title, text, answers } = $derived(ask());

  function ask(): { title: string; text: string; answers: Answer[] } {
    switch (question.kind) {
      case 'decimal': {
        const { example, point, comma } = question;
        const answer = (decimal: 'point' | 'comma', total: number) => ({
          icon: Coins,
          title: t('ask.total', { total: formatNim(total) }),
          text: t(`ask.decimal.${decimal}`),
          options: { decimal },
        });
        const answers = [answer('point', point), answer('comma', comma)];
        return { title: t('ask.decimal', { example }), text: t('ask.decimalText'), answers };
      }
      case 'sheet': {
        const answers = question.names.map((sheet) => ({
          icon: Table,
          title: sheet,
          text: t('ask.sheet.only'),
          options: { sheet },
        }));
        return { title: t('ask.sheet'), text: t('ask.sheetText'), answers };
      }
      case 'column': {
        const role = question.role === 'address' ? 'address' : 'amount';
        const answers = question.candidates.map(({ index, total }): Answer => {
          const column = summary.reading?.columns.find((column) => column.index === index);
          return {
            icon: Columns3,
            title: t('ask.column', { column: column ? columnName(column) : index + 1 }),
            text: total === null ? (column?.sample ?? '') : t('ask.total', { total: formatNim(total) }),
            options: withColumn(summary.options, role, index),
          };
        });
        if (role === 'amount') {
          const options = withColumn(summary.options, role, 'none');
          answers.push({ icon: Coins, title: t('ask.none'), text: t('ask.noneText'), options });
        }
        const mayBeCut =
          role === 'amount' && summary.reading?.separator === 'comma' && summary.reading.headerLine === null;
        return { title: t(`ask.${role}`), text: t(mayBeCut ? 'ask.cutText' : `ask.${role}Text`), answers };
      }
      case 'unit': {
        const answers = (['nim', 'luna'] as const).map((unit) => ({
          icon: Coins,
          title: t(`ask.unit.${unit}`),
          text: t(`ask.unit.${unit}Text`),
          options: { unit },
        }));
        return { title: t('ask.unit'), text: t('ask.unitText', { title: question.title }), answers };
      }
      default: {
        const count = question.kind === 'amount' ? question.rows : 0;
        return { title: t('ask.each'), text: t('ask.eachText', { count }), answers: [] };
      }
    }
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (amount) reread({ ...summary.options, amount });
  }
</script>

<section class="stack">
  <span class="emblem row"><CircleQuestionMark size={22} /></span>
  <div class="stack tight" role="status">
    <h2 class="break">{title}</h2>
    <p class="muted break">{text}</p>
  </div>
  {#if question.kind === 'amount'}
    <form class="stack" onsubmit={submit}>
      <AmountField large autofocus label={t('ask.eachLabel')} bind:luna={amount} />
      <Button kind="primary" type="submit" disabled={!amount}>{common('continue')}</Button>
    </form>
  {:else}
    <div class="stack tight">
      {#each answers as { options, ...answer }, index (index)}
        <Choice {...answer} onclick={() => reread({ ...summary.options, ...options })} />
      {/each}
    </div>
  {/if}
</section>

<style>
  section {
    width: min(100%, 480px);
    margin: auto;
    padding-bottom: var(--s5);
  }
  h2 {
    font: 560 20px / 1.25 var(--font-display);
  }
  .emblem {
    justify-content: center;
    width: 42px;
    height: 42px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent-text);
  }
</style>
