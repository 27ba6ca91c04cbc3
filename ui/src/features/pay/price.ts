// Reading a list in a currency.

import { call } from '$lib/backend';
import type { DraftSummary } from '$lib/bindings';

/** Without a currency, the amounts are NIM again. */
export function setPrice({ options }: DraftSummary, currency?: string, price?: string) {
  const unit = currency === undefined ? options.unit : null;
  return call('reread_draft', { options: { ...options, unit, currency, price } });
}
