// Compiled, never run: types.test.ts fails on any error here.

import { expectTypeOf } from 'vitest';
import {
  type AsyncOptions,
  type CodeInfo,
  type FoundReference,
  Markdown,
  type Options,
  toHtml,
  toHtmlAsync,
} from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import type * as t from '../../lib/tree/index.ts';
import { findSection, Renderer } from '../../lib/tree/index.ts';

declare const node: t.Node;

expectTypeOf<t.Node['type']>().toEqualTypeOf<t.NodeType>();
expectTypeOf<keyof typeof b>().toEqualTypeOf<t.NodeType>();

if (node.type === 'link') expectTypeOf(node.url).toEqualTypeOf<string>();
if (node.matches('heading')) expectTypeOf(node.level).toEqualTypeOf<t.HeadingLevel>();
if (node.type === 'list') for (const item of node) item.checked = true;
for (const child of node) child.remove().clone();
node.children.map((child) => child.type);

expectTypeOf(node.find('link')).toEqualTypeOf<t.Link | null>();
expectTypeOf(node.findAll(['link', 'image'])).toEqualTypeOf<(t.Link | t.Image)[]>();
expectTypeOf(node.find({ type: 'link', url: /^http:/ })).toEqualTypeOf<t.Link | null>();
expectTypeOf(
  node.closest({ type: 'heading', level: { lte: 2 } }),
).toEqualTypeOf<t.Heading | null>();
expectTypeOf(node.find((one) => one.type === 'code')).toEqualTypeOf<t.Code | null>();
expectTypeOf(node.find({ depth: 1 })).toEqualTypeOf<t.Node | null>();
node.find({ type: 'link', url: (url) => url.startsWith('/'), parent: { not: 'heading' } });
node.find({ level: { not: { in: [1, 2] } }, position: { start: { line: { gt: 3 } } } });
node.find({ type: { not: 'text' }, next: { not: null }, checked: [true, false], label: /a/ });
node.find({ alignments: ['left', null], children: { length: { gt: 1 } } });

b.document('text', b.list({ start: 2 }, 'a', b.item({ checked: true }, ['b', b.strong('c')])));
b.table([['a', [b.code('b'), 'c']], b.tableRow('d')], { alignments: ['left'] });
b.paragraph(b.heading(1).extractChildren());

// A computed level can be written, and is read back as a level.
for (const heading of node.findAll({ type: 'heading', depth: 2 })) {
  heading.level = Math.min(heading.level + 1, 6);
  expectTypeOf(heading.level).toEqualTypeOf<t.HeadingLevel>();
  heading.after(b.heading(heading.level + 1, 'a'), b.heading(heading.level, 'b'));
  // @ts-expect-error: a level is a number.
  heading.level = '2';
}
expectTypeOf<Parameters<typeof b.heading>[0]>().toEqualTypeOf<t.HeadingLevel>();
findSection(node, /a/)?.replace(b.document(), { keepHeading: false });

// @ts-expect-error: only some types have a url.
node.url;
// @ts-expect-error: no such type.
node.find('lnk');
// @ts-expect-error: no such field.
node.find({ type: 'link', ulr: '' });
// @ts-expect-error: a level is a number.
node.find({ level: 'one' });
// @ts-expect-error: a block inside an inline.
b.emphasis(b.paragraph('a'));
// @ts-expect-error: a block inside an inline, in an array.
b.link('/', ['a', [b.list()]]);
// @ts-expect-error: an item outside a list.
b.document(b.item());
// @ts-expect-error: a row is not an item's options.
b.item(b.tableRow());
// @ts-expect-error: no such level.
b.heading(7);
// @ts-expect-error: links are changed by the editing methods.
node.next = null;

class Levels extends Renderer<number> {
  heading(heading: t.Heading): number {
    return heading.level;
  }
}
expectTypeOf(new Levels().render(node)).toEqualTypeOf<number>();

class Confused extends Renderer {
  heading(link: t.Link): string {
    return link.url;
  }
}
// @ts-expect-error: the method takes the wrong node type.
new Confused().render(node);

// Promises are for the calls that can wait.
const highlight = async (_code: string, _language: string, { info }: CodeInfo) => info;
const site = { baseUrl: '/', repository: 'a/b' };
const references = { ...site, resolve: async (found: FoundReference[]) => found.map(() => true) };
toHtmlAsync('', { highlight, references, rewriteUrl: async (url) => url });
new Markdown({ highlight, references }).toHtmlBatch([], { highlight, onError: ({ code }) => code });
toHtml('', {
  references: { ...site, resolve: (found) => found.map(({ type }) => ({ title: type })) },
});
// @ts-expect-error
toHtml('', { highlight });
// @ts-expect-error
new Markdown().toHtml('', { references });
// @ts-expect-error
toHtmlAsync('', { highlight: async () => 1 });
toHtmlAsync('', { render: { text: async () => '' } });
// @ts-expect-error
toHtml('', { render: { text: async () => '' } });
expectTypeOf<AsyncOptions>().toExtend<Options>();
