// A Vite plugin: importing a page of docs/ gives the tree of elements that the window's manual shows.
// The Markdown parser is the one that Prettier carries.

import { readFile } from 'node:fs/promises';
import { parsers } from 'prettier/plugins/markdown';

const TAGS = {
  paragraph: 'p',
  blockquote: 'blockquote',
  listItem: 'li',
  emphasis: 'em',
  strong: 'strong',
  delete: 's',
};

const textOf = (node) => node.value ?? node.children?.map(textOf).join('') ?? '';

/** As GitHub names a heading, so that the same links work there and here. */
const anchor = (heading) =>
  textOf(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const inside = (node) => (node.children ?? []).map(convert);

function table({ children: [head, ...body] }) {
  const row = (tag) => (line) => ({
    tag: 'tr',
    children: line.children.map((cell) => ({ tag, children: inside(cell) })),
  });
  const parts = [
    { tag: 'thead', children: [head].map(row('th')) },
    { tag: 'tbody', children: body.map(row('td')) },
  ];
  return { tag: 'table', children: parts };
}

function convert(node) {
  switch (node.type) {
    case 'heading':
      return { tag: `h${node.depth}`, id: anchor(node), children: inside(node) };
    case 'list':
      return { tag: node.ordered ? 'ol' : 'ul', start: node.start ?? undefined, children: inside(node) };
    case 'link':
      return { tag: 'a', url: node.url, children: inside(node) };
    case 'image':
      return { tag: 'img', url: node.url, children: [node.alt ?? ''] };
    case 'code':
      return { tag: 'pre', children: [node.value] };
    case 'inlineCode':
      return { tag: 'code', children: [node.value] };
    case 'table':
      return table(node);
    default:
      return node.type in TAGS ? { tag: TAGS[node.type], children: inside(node) } : textOf(node);
  }
}

export const manual = () => ({
  name: 'manual',
  async load(path) {
    if (!path.endsWith('.md')) return null;
    const root = await parsers.markdown.parse(await readFile(path, 'utf8'), {});
    const page = { title: textOf(root.children[0]), parts: inside(root) };
    return { code: `export default ${JSON.stringify(page)}`, moduleType: 'js' };
  },
});
