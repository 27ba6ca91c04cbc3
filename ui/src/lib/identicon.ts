// The library is large, so it loads with the first identicon and not with the window.

const KEPT = 2000;
const drawn = new Map<string, Promise<string>>();

/** The address's identicon as a data URL. */
export function identicon(address: string): Promise<string> {
  let url = drawn.get(address);
  if (!url) {
    if (drawn.size >= KEPT) drawn.clear();
    url = import('@nimiq/identicons/dist/identicons.bundle.min.js').then((library) =>
      library.default.toDataUrl(address),
    );
    drawn.set(address, url);
  }
  return url;
}
