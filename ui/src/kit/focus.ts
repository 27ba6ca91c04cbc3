/** An attachment that takes the keyboard focus once the element is on the page. */
export function focusIf(wanted: boolean | null | undefined) {
  return (element: HTMLElement) => {
    if (wanted) queueMicrotask(() => element.focus());
  };
}
