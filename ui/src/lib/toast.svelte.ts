const SHOWN_MS = 5000;

export const toasts = $state<{ id: number; text: string; tone: 'good' | 'bad' }[]>([]);
let lastId = 0;

/** A short confirmation that fades by itself. What the user must act on belongs in a `Notice`. */
export function toast(text: string, tone: 'good' | 'bad' = 'good'): void {
  toasts.push({ id: ++lastId, text, tone });
  setTimeout(() => toasts.shift(), SHOWN_MS);
}
