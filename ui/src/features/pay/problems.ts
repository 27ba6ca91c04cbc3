// A list's problems in the user's words.

import type { Problem } from '$lib/bindings';
import { wording } from '$lib/errors';
import { t } from './text';

/** The reader's messages about one cell begin with it or with its row, and have it in these quotes. */
const CITED = /^(?:This row has )?“([^”]*)”/;

/** A translation is the same for all problems of a kind, so it gets the cell that it is about. */
export function describe(problem: Problem): string {
  const { text, original } = wording(problem);
  const cell = original && CITED.exec(original)?.[1];
  return cell ? `${t('quoted', { text: cell })}: ${text}` : text;
}
