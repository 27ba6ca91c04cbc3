export const isMac = navigator.userAgent.includes('Macintosh');

/** An attachment: Ctrl+Enter, or Cmd+Enter on macOS, presses the button if a click could. */
export function pressedByShortcut(button: HTMLButtonElement) {
  const listen = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.repeat || !(isMac ? event.metaKey : event.ctrlKey)) return;
    const dialog = document.querySelector('dialog[open]');
    if (button.closest('[inert]') || (dialog && !dialog.contains(button))) return;
    // Enter alone has its own meaning in a field or a table.
    event.preventDefault();
    event.stopPropagation();
    button.click();
  };
  addEventListener('keydown', listen, { capture: true });
  return () => removeEventListener('keydown', listen, { capture: true });
}
