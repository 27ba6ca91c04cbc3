<!-- A file with two readings. No answer is preselected or favoured. -->
<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import Coins from '@lucide/svelte/icons/coins';
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Table from '@lucide/svelte/icons/table';
  import { AmountField, Button, Choice, focusIf } from '$kit';
  import type { ListOptions, ListQuestion, ListReading } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import { answerName, ask, outcomeOf, type Kind } from './words';

  interface Props {
    kind: Kind;
    question: ListQuestion;
    reading: ListReading;
    options: ListOptions;
    reread: (options: ListOptions) => void;
  }
  let { kind, question, reading, options, reread }: Props = $props();
  let amount = $state<number | null>(null);

  const { title, text } = $derived(ask(question, reading, kind));
  const icon = $derived(question.kind === 'sheet' ? Table : question.kind === 'column' ? Columns3 : Coins);

  // It may stand inside a dialog's form, so it cannot be one.
  const giveAmount = () => amount && reread({ ...options, amount });
  function press(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    giveAmount();
  }
</script>

<section class="stack">
  <div class="head row loose">
    <span class="emblem row"><CircleQuestionMark size={20} /></span>
    <div class="grow" role="status">
      <!-- It takes the focus, which would otherwise favour the first answer. -->
      {#key title}<h2 class="break" tabindex="-1" {@attach focusIf(question.kind !== 'amount')}>
          {title}
        </h2>{/key}
      <p class="muted break">{text}</p>
    </div>
  </div>
  {#if question.kind === 'amount'}
    <div class="each row" role="presentation" onkeydown={press}>
      <div class="grow">
        <AmountField
          autofocus
          label={t('ask.eachLabel')}
          currency={options.price ? reading.currency : undefined}
          bind:luna={amount}
        />
      </div>
      <Button kind="primary" disabled={!amount} onclick={giveAmount}>{common('continue')}</Button>
    </div>
  {:else}
    <div class="choices">
      {#each question.choices as choice, index (index)}
        <Choice
          {icon}
          title={answerName(choice, reading)}
          text={outcomeOf(choice, question, kind)}
          onclick={() => reread(choice.options)}
        />
      {/each}
    </div>
  {/if}
</section>

<style>
  section {
    gap: var(--s3);
  }
  h2 {
    font: 560 18px / 1.35 var(--font-display);
  }
  .head {
    align-items: start;
    gap: var(--s3);
  }
  .emblem {
    flex: none;
    justify-content: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent-text);
  }
  .each {
    align-items: start;
    max-width: 380px;
  }
  .each > :global(button) {
    margin-top: 24px;
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(270px, 1fr));
    gap: var(--s2);
    overflow-wrap: anywhere;
  }
  .choices > :global(button) {
    gap: var(--s3);
    padding: var(--s2) var(--s3);
  }
</style>
