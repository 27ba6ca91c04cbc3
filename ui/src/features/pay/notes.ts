// What the review says above the rows, each with what can be done about it.

import Coins from '@lucide/svelte/icons/coins';
import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
import type { DraftDifference, DraftState, DraftTerms, ListOptions } from '$lib/bindings';
import { explain } from '$lib/errors';
import type { Icon } from '$lib/feature';
import { formatDuration, formatNim } from '$lib/format';
import { describeConversion } from '$lib/money';
import { addressAlarm, changeCount, sinceLastTime } from './changes';
import { canAmend, standing } from './earlier';
import { unheeded, withRules } from './reading/marks';
import { answerName, ask, columnName } from './reading/words';
import { t } from './text';

export interface Note {
  key: string;
  tone: 'info' | 'warn' | 'bad';
  icon?: Icon;
  title?: string;
  text: string;
  buttons?: { label: string; run: () => unknown }[];
}

export interface Remedies {
  reread(options: ListOptions): void;
  setTerms(terms: Partial<DraftTerms>): void;
  changeMessages(): void;
  changePrice(): void;
  /** Missing while the changes are in sight. */
  showChanges?: () => void;
  amend(): void;
  goBack(): void;
}

type Maybe = Note | false | null | undefined;

export function notesOn(
  draft: DraftState,
  difference: DraftDifference | null | undefined,
  act: Remedies,
): Note[] {
  const { summary, displaced, unsaved, wait } = draft;
  const { comparison, terms } = summary;
  const isTold = comparison?.batch === difference?.earlier.batch && comparison && !changeCount(comparison);
  const notes: Maybe[] = [
    comparison &&
      !isTold && {
        key: 'since',
        ...(comparison.changedAddress
          ? { tone: 'bad', title: addressAlarm(comparison) }
          : { tone: 'info', icon: GitCompare }),
        text: sinceLastTime(comparison),
        buttons:
          changeCount(comparison) && act.showChanges
            ? [{ label: t('since.show'), run: act.showChanges }]
            : [],
      },
    terms.messages === 'undecided' &&
      summary.rows > 0 && {
        key: 'messages',
        tone: 'warn',
        text: t('messages.old', { message: summary.firstMessage ?? '' }),
        buttons: [
          { label: t('messages.change'), run: act.changeMessages },
          { label: t('messages.keep'), run: () => act.setTerms({ messages: 'own' }) },
        ],
      },
    question(draft, act),
    restakes(draft, act),
    price(draft, act),
    difference && {
      key: 'earlier',
      tone: 'warn',
      text: standing(difference),
      buttons: canAmend(difference) ? [{ label: `${t('earlier.amend')}…`, run: act.amend }] : [],
    },
    marks(draft, act),
    wait !== null && {
      key: 'identical',
      tone: 'warn',
      text: t('merge.slow', { count: summary.identical, time: formatDuration(wait) }),
      buttons: [{ label: t('merge.them'), run: () => act.setTerms({ merge: true }) }],
    },
    unsaved && { key: 'unsaved', tone: 'warn', title: t('unsaved'), text: explain(unsaved) },
    displaced !== null && {
      key: 'displaced',
      tone: 'info',
      text: t('displaced', { name: displaced }),
      buttons: [{ label: t('displaced.back'), run: act.goBack }],
    },
  ];
  return notes.filter((note) => typeof note === 'object' && note !== null);
}

/** A question about some of the rows. One about the whole file leaves none, and has the screen to itself. */
function question({ summary: { question, reading, rows } }: DraftState, act: Remedies): Maybe {
  if (!question || !reading || rows === 0) return;
  const buttons = question.choices.map((choice) => {
    const total = question.kind === 'totals' && choice.outcome ? `: ${formatNim(choice.outcome.total)}` : '';
    return { label: answerName(choice, reading) + total, run: () => act.reread(choice.options) };
  });
  return { key: 'question', tone: 'warn', text: ask(question, reading).text, buttons };
}

function restakes({ summary }: DraftState, act: Remedies): Maybe {
  const { restakesHaveMessages, blockedRestakes: count } = summary;
  if (restakesHaveMessages) {
    const run = () => act.setTerms({ messages: 'same', message: '' });
    return {
      key: 'restakes',
      tone: 'bad',
      text: t('restake.messages'),
      buttons: [{ label: t('restake.silence'), run }],
    };
  }
  const buttons = [{ label: t('restake.plainly', { count }), run: () => act.setTerms({ elsePay: true }) }];
  return count > 0 && { key: 'restakes', tone: 'bad', text: t('restake.blocked', { count }), buttons };
}

/** A list that has no rows for want of a price asks for it on the whole screen. */
function price({ summary: { conversion, needsPrice, rows, question } }: DraftState, act: Remedies): Maybe {
  const button = (label: string) => [{ label, run: act.changePrice }];
  if (conversion) {
    const { sum: title, rounding: text } = describeConversion(conversion);
    return { key: 'price', tone: 'info', icon: Coins, title, text, buttons: button(t('price.change')) };
  }
  const isOpen = (needsPrice && rows > 0) || question?.kind === 'unit';
  return (
    isOpen && {
      key: 'price',
      tone: 'info',
      icon: Coins,
      text: t('price.offer'),
      buttons: button(t('price.give')),
    }
  );
}

function marks({ summary: { reading, options } }: DraftState, act: Remedies): Maybe {
  if (!reading) return;
  const marked = unheeded(reading, options);
  if (marked) {
    const { column, rows, total, isAll } = marked;
    const run = () => act.reread(withRules(column.suggestion, column, reading, options));
    return {
      key: 'marks',
      tone: 'warn',
      text: t('marks.found', {
        count: rows,
        total: formatNim(total),
        column: columnName(reading, column.index),
      }),
      buttons: isAll ? [] : [{ label: t('marks.leave'), run }],
    };
  }
  return (
    reading.leftOut && {
      key: 'marks',
      tone: 'info',
      text: t('marks.left', { count: reading.leftOut.rows, total: formatNim(reading.leftOut.total) }),
      buttons: [{ label: t('marks.back'), run: () => act.reread({ ...options, select: [] }) }],
    }
  );
}
