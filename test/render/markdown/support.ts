import fc from 'fast-check';
import { fromJSON, parse, toHtml, toMarkdown } from '../../../lib/index.ts';
import * as b from '../../../lib/tools/build/index.ts';

export const htmlOf = (input, options = {}) => toHtml(input, { ...options, unsafe: true });

/** A tree's Markdown, written by the handlers alone, as if none of it had been parsed. */
export const writeAnew = (tree, options) => toMarkdown(fromJSON(tree.toJSON()), options);

const words = [
  ...[
    'a',
    'b',
    'word',
    'é',
    '😀',
    '。',
    ' ',
    ' ',
    '\t',
    '.',
    '!',
    ':',
    '(',
    ')',
    '*',
    '_',
    '~',
    '`',
  ],
  ...['[', ']', '[a]', '<', '>', '&amp;', '#', '-', '+', '=', '|', '\\', '1.', '^', 'www.a.b'],
];
const text = fc
  .array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(''));

// Each of these gives a function, since a node can stand in only one place.
const make = (builder, ...parts) =>
  fc.tuple(...parts).map((values) => () => builder(...values.map(build)));
const build = (value) =>
  Array.isArray(value) ? value.map(build) : typeof value === 'function' ? value() : value;
const some = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 });

const leaf = fc.oneof(
  { weight: 4, arbitrary: make(b.text, text) },
  make((literal) => [b.code(literal), b.text(' ')], text),
);
const phrase = some(fc.oneof(leaf, make(b.emphasis, some(leaf)), make(b.strong, some(leaf))));
const inline = fc.oneof(
  { weight: 3, arbitrary: leaf },
  make(b.emphasis, phrase),
  make(b.strong, phrase),
  make(b.strikethrough, phrase),
  make((url, title, content) => b.link({ url, title }, content), text, text, phrase),
  make(b.image, text, phrase),
);
const lines = some(fc.oneof({ weight: 5, arbitrary: inline }, make(b.softBreak)));
const leafBlock = fc.oneof(
  { weight: 3, arbitrary: make(b.paragraph, lines) },
  make(b.heading, fc.integer({ min: 1, max: 6 }), lines),
  make((literal, info) => b.codeBlock(`${literal}\n`, info), text, text),
  make(b.thematicBreak),
  make((head, cell) => b.table([[b.tableCell(head)], [b.tableCell(cell)]]), lines, lines),
);
const listOf = (content) =>
  make(
    (ordered, entries) => b.list({ ordered }, entries),
    fc.boolean(),
    some(make(b.item, content)),
  );
const block = fc.oneof(
  { weight: 2, arbitrary: leafBlock },
  make(b.blockQuote, some(leafBlock)),
  listOf(fc.oneof(leafBlock, listOf(leafBlock))),
);

/** Functions that build documents which Markdown can express. */
export const builtDocuments = make(b.document, some(block));

const isInline = (node) =>
  node.parent.closest([
    'paragraph',
    'heading',
    'tableCell',
    'descriptionTerm',
    'directiveLabel',
    'leafDirective',
  ]) !== null;
const isBlock = (node) =>
  !isInline(node) &&
  !node.matches(['item', 'tableRow', 'tableCell', 'descriptionTerm', 'descriptionDetails']);
const foreign = () =>
  parse('> 1. far  \n>    _away_\n>\n>    ~~~\n>    x\n>    ~~~\n').find('list');

/** Each edit: the nodes that it applies to, and what it does to one. */
const edits = [
  [() => true, (node) => node.remove()],
  [() => true, (node) => node.after(node.clone())],
  [() => true, (node) => node.parent.prepend(node)],
  [['text', 'code'], (node, { text }) => (node.literal = text)],
  [['link', 'image', 'definition'], (node, { text }) => (node.url = text)],
  [['link', 'image', 'definition'], (node, { text }) => (node.title = text)],
  [['definition', 'footnoteDefinition'], (node) => (node.label = 'b')],
  [['emphasis', 'strong', 'link', 'blockQuote'], (node) => node.unwrap()],
  ['item', (node, { pick }) => (node.checked = [true, false, null][pick % 3])],
  ['item', (node, { text }) => node.before(b.item(text))],
  ['list', (node, { text }) => node.append(b.item(text))],
  ['list', (node) => (node.ordered = !node.ordered)],
  ['list', (node) => (node.tight = !node.tight)],
  ['heading', (node, { pick }) => (node.level = 1 + (pick % 6))],
  ['codeBlock', (node, { text }) => (node.info = text)],
  ['codeBlock', (node, { text }) => (node.literal = `${text}\n`)],
  ['table', (node) => (node.alignments = ['right'])],
  ['tableRow', (node, { text }) => node.append(b.tableCell(text))],
  [['tableCell', 'paragraph', 'heading'], (node, { text }) => (node.textContent = text)],
  [isInline, (node, { inline }) => node.before(inline())],
  [isInline, (node, { inline }) => node.replaceWith(inline())],
  [isBlock, (node, { block }) => node.after(block())],
  [isBlock, (node, { block }) => node.replaceWith(block())],
  [isBlock, (node) => node.before(foreign())],
  [isBlock, (node) => node.before(b.definition('c', '/new'))],
  [isBlock, (node) => node.replaceWith(b.blockQuote(node.clone()))],
];

/** Functions that make a few edits in a document. */
export const randomEdits = some(
  fc.record({ kind: fc.noBias(fc.nat(999)), pick: fc.nat(999), text, inline, block }),
).map((steps) => (document) => {
  for (const step of steps) {
    const possible = edits.filter(([query]) => document.find(query) !== null);
    if (possible.length === 0) return;
    const [query, edit] = possible[step.kind % possible.length];
    const nodes = document.findAll(query);
    edit(nodes[step.pick % nodes.length], step);
  }
});
