// CommonMark's inlines.

import { longestLabel } from '../../../schema/constants.ts';
import type { Image, Link, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { referenceStart, writeTarget } from '../output/literals.ts';
import { writeLabel } from '../reading/labels.ts';
import { emptyComment } from '../reading/reader.ts';
import { firstCharacterOf, templateTargetOf } from '../source/spelling.ts';
import type { Check, Handlers, Leave, Writer } from '../types.ts';

function emphasize(node: Node, length: number, { tokens, context }: Writer): Leave {
  const { preserve, emphasisMarker } = context.style;
  const preferred =
    (preserve && firstCharacterOf(node)) ||
    (emphasisMarker ?? context.prevailing?.choose(node.type, '*', '_'));
  const markers = (preferred === '_' ? ['_', '*'] : ['*', '_'])
    .map((character) => character.repeat(length))
    .filter((marker) => !context.dialect.reserved.includes(marker));
  return tokens.delimit(node, {
    markers,
    tags: length === 1 ? ['<em>', '</em>'] : ['<strong>', '</strong>'],
  });
}

/** A code span. It can hold no line end. */
function codeSpan(literal: string): string {
  const text = literal.replace(/\r\n?|\n/g, ' ');
  let fence = '`';
  if (text.includes(fence)) {
    const lengths = new Set(text.match(/`+/g)?.map(({ length }) => length));
    while (lengths.has(fence.length)) fence += '`';
  }
  const isPadded =
    /^`|`$/.test(text) || (text[0] === ' ' && text.endsWith(' ') && /[^ ]/.test(text));
  return text && (isPadded ? `${fence} ${text} ${fence}` : fence + text + fence);
}

/**
 * The end of a link in its longest spelling, which works anywhere: `][label]`, or else
 * `](url "title")`.
 */
export function linkTail(node: Link | Image, { context }: Writer): string {
  if (context.labels.resolves(node)) return `][${writeLabel(node.label as string)}]`;
  const written = node.label === null && templateTargetOf(node);
  if (written) return written;
  return node.url === '' && node.title === '' ? ']()' : `](${writeTarget(node)})`;
}

function isBlank({ children }: Link): boolean {
  return children.every(
    (child) => traitsOf(child).isTextInLink && /^[ \t\r\n]*$/.test(child.textContent),
  );
}

function bracket(node: Link | Image, opening: string, writer: Writer): Leave {
  const { tokens } = writer;
  const { reader } = writer.context.dialect;
  const opener = tokens.openBracket(opening);
  if (reader.variants.noEmptyLinks && node.type === 'link' && isBlank(node)) {
    tokens.verbatim(emptyComment);
  }
  return () => {
    const tail = linkTail(node, writer);
    const { label, referenceType } = node;
    tokens.closeBracket();
    if (tail[1] === '(' || referenceType === 'full') return tokens.verbatim(tail);
    const namesLabel: Check = (markdown, start, end) => {
      if (start - opener.end > longestLabel) return false;
      const isRelaxed = reader.variants.anyTaskMarker && node.parent?.parent?.type === 'item';
      const isTaskMarker =
        opener.start === 0 && (isRelaxed ? /^\[.\]\s/u : /^\[[xX]\]\s/).test(markdown);
      if (referenceType === 'shortcut' && (markdown[end] === '[' || isTaskMarker)) return false;
      const written = markdown.slice(opener.end, start);
      return normalizeLabel(written) === normalizeLabel(writeLabel(label as string));
    };
    if (!tokens.attempt(node, referenceType === 'shortcut' ? ']' : '][]', namesLabel)) {
      tokens.verbatim(tail);
    }
  };
}

const absoluteUrl = /^[a-z][a-z\d+.-]{1,31}:[^\p{Cc} <>]*$/iu;
const address =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@(?!-)[a-z\d-]{1,63}(?<!-)(?:\.(?!-)[a-z\d-]{1,63}(?<!-))*$/i;

/** Writes a link that is its own text as an autolink, if it can be one and was not in brackets. */
function autolink(node: Link, writer: Writer): boolean {
  const { firstChild: child, url } = node;
  if (child?.type !== 'text' || child.next !== null || node.title !== '') return false;
  const text = child.literal;
  const written = firstCharacterOf(node);
  if (!url.endsWith(text) || written === '[' || writer.context.labels.resolves(node)) return false;

  const fits =
    url === text ? absoluteUrl.test(url) : url === `mailto:${text}` && address.test(text);
  const angled = fits && !referenceStart.test(text) ? `<${text}>` : null;
  if (angled === null || (written !== '<' && written !== '')) {
    for (const { bareLink } of writer.context.dialect.forms) {
      const check = writer.tokens.inLink ? null : bareLink?.(node, text, writer);
      if (check && writer.tokens.attempt(node, text, check)) return true;
    }
  }
  if (angled !== null) writer.tokens.verbatim(angled);
  return angled !== null;
}

/** The handlers of CommonMark's inlines. */
export const inlineHandlers: Handlers = {
  text: (node, { tokens }) => tokens.spelled(node),
  softBreak: (_node, { tokens }) => tokens.softBreak(),
  lineBreak: (node, { tokens }) => tokens.lineBreak(/[ \t]/.test(firstCharacterOf(node))),
  htmlInline: (node, { tokens }) => tokens.verbatim(node.literal),
  emphasis: (node, writer) => emphasize(node, 1, writer),
  strong(node, writer) {
    const isHidden = node.parent?.type === 'strong' && !writer.context.dialect.showsNestedStrong;
    return isHidden && writer.tokens.isInside(node.parent) ? () => {} : emphasize(node, 2, writer);
  },
  image: (node, writer) => bracket(node, '![', writer),

  code(node, { tokens }) {
    // The fences of two spans in a row would run together, so they are written as one.
    if (node.previous?.type === 'code' && tokens.isAfterCode) return;
    let literal = node.literal;
    for (let next = node.next; next?.type === 'code'; next = next.next) literal += next.literal;
    tokens.verbatim(codeSpan(literal));
  },

  link(node, writer) {
    if (autolink(node, writer)) return undefined;
    // A link inside a link would break the outer one, so only its text is written.
    return writer.tokens.inAnchor ? () => {} : bracket(node, '[', writer);
  },

  customInline({ onEnter, onExit }, { tokens }) {
    tokens.verbatim(onEnter);
    return () => tokens.verbatim(onExit);
  },
};
