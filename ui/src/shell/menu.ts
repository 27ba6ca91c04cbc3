import { call } from '$lib/backend';

/** The key as the menu names it. Digits, and letters of other alphabets, go by their place on the keyboard. */
function keyName({ key, code }: KeyboardEvent): string {
  const byPlace = code.startsWith('Digit') || /^(?![a-z])\p{L}$/iu.test(key);
  return byPlace ? code.replace(/^(Digit|Key)/, '') : key.toUpperCase();
}

/** On Windows, the native menu gets no key while the page has the focus. Elsewhere it gets them itself. */
export function passToMenu(event: KeyboardEvent) {
  // AltGr, which types a character, arrives as Ctrl+Alt.
  if (!navigator.userAgent.includes('Windows') || event.repeat || event.altKey || event.metaKey) return;
  if (event.key === 'Control' || !(event.ctrlKey || event.key === 'F1')) return;
  const keys = [event.ctrlKey && 'CmdOrCtrl', event.shiftKey && 'Shift', keyName(event)];
  void call('menu_shortcut', { keys: keys.filter(Boolean).join('+') });
}
