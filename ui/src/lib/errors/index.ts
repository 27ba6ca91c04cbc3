// Failures, warnings and a list's problems in the user's words. Rust gives a code, the values that
// fill its message, and an English sentence.

import type { MessageValue, Warning } from '../bindings';
import { formatFigure, formatNim, formatTime } from '../format';
import { catalogue, language, type Values } from '../i18n.svelte';
import { t as common } from '../text';
import en from './messages/en.json';

export type Explainable = Pick<Warning, 'code' | 'message' | 'values'>;
type Key = keyof typeof en;

export const t = catalogue('errors', en);
const isKey = (key: string): key is Key => key in en;
const holesOf = (key: Key) => JSON.stringify(en[key]).match(/(?<=\{)\w+(?=\})/g) ?? [];
/** Numbers that name a thing, and so are not grouped. */
const NAMES = ['batch', 'line'];

function written(name: string, value: MessageValue): string | number {
  if (typeof value !== 'object') return NAMES.includes(name) ? String(value) : value;
  if ('luna' in value) return formatNim(value.luna);
  if ('figure' in value) return formatFigure(value.figure);
  if ('time' in value) return formatTime(value.time);
  if ('network' in value) return common(`network.${value.network}`);
  return explain(value);
}

/** The sentence, and Rust's English one if that says more. */
export function wording({ code, message, values = {} }: Explainable): { text: string; original?: string } {
  const filled: Values = {};
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) filled[name] = written(name, value);
  const general = `error.${code}`;
  const key = [...(filled.case ? [`${general}.${filled.case}`, `error.${filled.case}`] : []), general]
    .filter(isKey)
    .find((key) => holesOf(key).every((hole) => hole in filled));

  if (key && (key !== general || holesOf(key).length > 0 || en[key] === message)) {
    const { problem } = values;
    const original = typeof problem === 'object' && 'code' in problem ? wording(problem).original : undefined;
    return { text: t(key, filled), original };
  }
  return language() === 'en' ? { text: message } : { text: t(key ?? 'error.other'), original: message };
}

export const explain = (what: Explainable): string => wording(what).text;
