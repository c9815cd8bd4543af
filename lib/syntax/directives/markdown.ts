// The Markdown form of directives.

import { writeParagraph } from '../../render/markdown/blocks/handlers.ts';
import { longestMatch } from '../../render/markdown/output/literals.ts';
import type { Check, Cursor, Handlers, MarkdownForm, Writer } from '../../render/markdown/types.ts';
import type { Node, NodeOf } from '../../tree/model/types.ts';
import { writeBracketed, writeContent } from '../shared/bracketed.ts';
import { chooseFences, openingFenceOf } from '../shared/fences.ts';
import {
  closingFences,
  continuesName,
  spacingOf,
  startsTextDirective,
  writeAttributes,
  writeTitle,
} from './spelling.ts';

type Container = NodeOf<'containerDirective'>;

const bracketTokens = /\\.|[[\]]/gs;

function writeLabel(node: Node, writer: Writer): string {
  return writeBracketed(node, writer, {
    isOneLine: node.type !== 'textDirective',
    tokens: bracketTokens,
  });
}

/** A container that was written with a longer fence keeps it. */
function fenceLengthOf(node: Node): number {
  if (node.type === 'containerDirective') return openingFenceOf(node).length;
  const { literal = '' } = node as { literal?: string };
  return literal.includes(':::') ? longestMatch(literal, closingFences) : 0;
}

/** What follows the colons. VitePress reads only `::: name Title`, so that spelling is kept. */
function writeOpening(node: Container, writer: Writer): string {
  const label = node.firstChild?.type === 'directiveLabel' ? node.firstChild : null;
  const attributes = writeAttributes(node.attributes);
  const spacing = spacingOf(node.source);
  if (spacing !== null) {
    const title = writeTitle(label && writeContent(label, writer, true), attributes);
    if (title !== null) return spacing + node.name + title;
  }
  return node.name + (label ? writeLabel(label, writer) : '') + attributes;
}

const endsName: Check = (markdown, _start, end) =>
  !continuesName.test(markdown.slice(end, end + 2));
const endsLabel: Check = (markdown, _start, end) => markdown[end] !== '{';

const handlers: Handlers = {
  containerDirective(node, writer) {
    const { lines, markers } = writer;
    if (!markers.has(node)) chooseFences(node, markers, ':', fenceLengthOf);
    const fence = markers.get(node) as string;
    lines.line(fence + writeOpening(node, writer));
    return () => lines.line(fence);
  },

  directiveLabel(node, writer) {
    const isOnFence = node.previous === null && node.parent !== null;
    if (!isOnFence || !writer.markers.has(node.parent as Node)) writeParagraph(node, writer);
  },

  leafDirective(node, writer) {
    const label = node.firstChild === null ? '' : writeLabel(node, writer);
    writer.lines.line(`::${node.name}${label}${writeAttributes(node.attributes)}`);
  },

  textDirective(node, writer) {
    const { tokens } = writer;
    const label = node.firstChild === null ? '' : writeLabel(node, writer);
    const start = `:${node.name}${label}`;
    const attributes = writeAttributes(node.attributes);
    if (attributes === '' && tokens.attempt(node, start, label ? endsLabel : endsName)) return;
    tokens.verbatim(start + (attributes || '{}'));
  },
};

function readsTextDirectives({ writer }: Cursor): boolean {
  return writer.context.dialect.reader.has('textDirectives');
}

/** How directives are written and escaped. */
export const directivesMarkdown: MarkdownForm = {
  flag: 'directives',
  handlers,
  fallbacks: handlers,
  openingLine: (node, writer) =>
    node.type === 'containerDirective' ? openingFenceOf(node) + writeOpening(node, writer) : null,
  unsafe: [
    { characters: ':', startsLine: true, pattern: /::/ },
    { characters: ':', pattern: startsTextDirective, when: readsTextDirectives },
    // A colon that ends the text would stop a directive right after it from being read.
    {
      characters: ':',
      pattern: /::/,
      when: (cursor) => cursor.at + 1 === cursor.end && readsTextDirectives(cursor),
    },
  ],
};
