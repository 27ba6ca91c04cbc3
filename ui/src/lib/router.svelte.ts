// The screen is named by the page's fragment: `#/batches?id=7`.

export type Params = Record<string, string | undefined>;

function read(): { name: string; params: Params } {
  const [, name, search] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { name: name || 'overview', params: Object.fromEntries(new URLSearchParams(search)) };
}

let current = $state.raw(read());
addEventListener('hashchange', () => (current = read()));

export const route = () => current;

export function href(name: string, params: Record<string, string | number> = {}): string {
  const pairs = Object.entries(params).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#/${name}${pairs.length ? '?' : ''}${pairs.join('&')}`;
}

export function go(name: string, params: Record<string, string | number> = {}): void {
  location.hash = href(name, params);
}
