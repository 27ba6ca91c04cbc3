// What was typed into Send, kept while the user looks at another screen.

import type { Network } from '$lib/bindings';
import { shell } from '$lib/shell.svelte';

const EMPTY = { to: '', typed: null as number | null, all: false, message: '', fee: null as number | null };
type Form = typeof EMPTY;

let kept: { network: Network; form: Form } | undefined;

export const keep = (form: Form) => void (kept = { network: shell().network, form });
export const forget = () => void (kept = undefined);

/** Nothing typed for one network carries over to another, or to a payee that the form is to `start` with. */
export function recall(start: string | undefined): Form {
  return { ...(!start && kept?.network === shell().network ? kept.form : { ...EMPTY, to: start ?? '' }) };
}
