import { decimalMark } from '$lib/format';
import { t } from './text';

/** A percentage is decimal text with a point. */
export const localDecimal = (text: string) => text.replace('.', decimalMark());
export const percent = (text: string) => t('percent', { number: localDecimal(text) });

/** A pool's batch is named in English, with its period's number last. */
export const periodTitle = (name: string) => t('batchName', { number: /\d+$/.exec(name)?.[0] ?? '' });
