// The pages of docs/, which ui/manual.js turns into trees. They load only when the manual is opened.

export type Part = string | { tag: string; id?: string; url?: string; start?: number; children: Part[] };
interface ManualPage {
  title: string;
  parts: Part[];
}

const files = import.meta.glob<ManualPage>('../../../docs/*.md', { eager: true, import: 'default' });
const pictures = import.meta.glob<string>('../../../docs/images/*.png', { eager: true, import: 'default' });

/** These come first, in this order. */
const TASKS = [
  'first-list',
  'wallet',
  'payment-lists',
  'currencies',
  'restaking',
  'comparing',
  'batches',
  'payments',
  'keys',
  'staking-and-cashlinks',
  'pools',
  'contracts',
  'signing',
  'network',
  'security',
  'desktop',
  'command-line',
];
const rank = (name: string) => (TASKS.includes(name) ? TASKS.indexOf(name) : TASKS.length);

export const pages = Object.entries(files)
  .map(([path, page]) => ({ name: path.replace(/^.*\/|\.md$/g, ''), ...page }))
  .sort((a, b) => rank(a.name) - rank(b.name));

const ABOUT: Record<string, string> = {
  pay: 'payment-lists',
  batches: 'batches',
  staking: 'staking-and-cashlinks',
  cashlinks: 'staking-and-cashlinks',
  pool: 'pools',
  tools: 'signing',
};

/** The page that tells of a screen. Without one, the first lesson. */
export function pageAbout(screen: string | undefined) {
  return pages.find(({ name }) => screen && name === (ABOUT[screen] ?? 'wallet')) ?? pages[0]!;
}

export const picture = (url: string) => pictures[`../../../docs/${url}`];

/** Where a link leads, if that is in the manual. An empty `page` is the one that is open. */
export function target(url: string): { page: string; heading: string } | undefined {
  const [link, page = '', heading = ''] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(url) ?? [];
  return link && (!page || pages.some(({ name }) => name === page)) ? { page, heading } : undefined;
}
