// CommonMark's inlines.

import type { Image, Link, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { traitsOf } from '../../../tree/storage/traits.ts';
import { emptyComment } from '../base/html.ts';
import { writeLabel } from '../base/labels.ts';
import { referenceStart, writeTarget } from '../base/literals.ts';
import { closingBracketOf, firstCharacterOf, templateTargetOf } from '../base/spelling.ts';
import type { Check, Handlers, Leave, Writer } from '../base/state.ts';

function emphasize(node: Node, length: number, { run, context }: Writer): Leave {
  const { preserve, emphasisMarker } = context.style;
  const preferred =
    (preserve && firstCharacterOf(node)) ||
    (emphasisMarker ?? context.prevailing?.choose(node.type, '*', '_'));
  const markers = (preferred === '_' ? ['_', '*'] : ['*', '_'])
    .map((character) => character.repeat(length))
    .filter((marker) => !context.dialect.reserved.includes(marker));
  return run.delimit(node, {
    markers,
    tags: length === 1 ? ['<em>', '</em>'] : ['<strong>', '</strong>'],
  });
}

/** A code span. It can hold no line end. */
function codeSpan(literal: string): string {
  const text = literal.replace(/\r\n?|\n/g, ' ');
  let fence = '`';
  if (text.includes(fence)) {
    const lengths = new Set(text.match(/`+/g)?.map((run) => run.length));
    while (lengths.has(fence.length)) fence += '`';
  }
  const isPadded =
    /^`|`$/.test(text) || (text[0] === ' ' && text.endsWith(' ') && /[^ ]/.test(text));
  return text && (isPadded ? `${fence} ${text} ${fence}` : fence + text + fence);
}

/** What closes a link's text and holds in any surroundings: its label, or else its target. */
export function linkTail(node: Link | Image, { context }: Writer): string {
  if (context.labels.resolves(node)) return `][${writeLabel(node.label as string)}]`;
  const written = node.label === null && templateTargetOf(node, () => closingBracketOf(node));
  if (written) return written;
  return node.url === '' && node.title === '' ? ']()' : `](${writeTarget(node)})`;
}

function isBlank({ children }: Link): boolean {
  return children.every(
    (child) => traitsOf(child).isTextInLink && /^[ \t\r\n]*$/.test(child.textContent),
  );
}

/** The text of a reference that is also its label, if an escape or another marker would change that. */
function fragileLabelOf(node: Link | Image, { context }: Writer): string | null {
  const { label, referenceType } = node;
  if (label === null || referenceType === 'full') return null;
  // What stands in brackets pairs with nothing outside them, unless it starts code, math or a tag.
  if (!/[*_~]/.test(label) || /[`$<\\|\r\n]/.test(label)) return null;
  return node.source?.includes(`[${label}]`) && context.asWritten.isIntact(node) ? label : null;
}

function bracket(node: Link | Image, opening: string, writer: Writer): Leave | undefined {
  const { run } = writer;
  const { reader } = writer.context.dialect;
  const opener = run.openBracket(opening);
  if (reader.variants.noEmptyLinks && node.type === 'link' && isBlank(node)) {
    run.verbatim(emptyComment);
  }
  const leave: Leave = () => {
    const tail = linkTail(node, writer);
    const { label, referenceType } = node;
    run.closeBracket();
    if (tail[1] === '(' || referenceType === 'full') return run.verbatim(tail);
    const namesLabel: Check = (markdown, start, end) => {
      if (start - opener.end > 999) return false;
      const isRelaxed = reader.variants.anyTaskMarker && node.parent?.parent?.type === 'item';
      const isTaskMarker =
        opener.start === 0 && (isRelaxed ? /^\[.\]\s/u : /^\[[xX]\]\s/).test(markdown);
      if (referenceType === 'shortcut' && (markdown[end] === '[' || isTaskMarker)) return false;
      const written = markdown.slice(opener.end, start);
      return normalizeLabel(written) === normalizeLabel(writeLabel(label as string));
    };
    if (!run.attempt(node, referenceType === 'shortcut' ? ']' : '][]', namesLabel)) {
      run.verbatim(tail);
    }
  };
  const label = fragileLabelOf(node, writer);
  if (label === null) return leave;
  run.verbatim(label);
  leave();
  return undefined;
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
      const check = writer.run.inLink ? null : bareLink?.(node, text, writer);
      if (check && writer.run.attempt(node, text, check)) return true;
    }
  }
  if (angled !== null) writer.run.verbatim(angled);
  return angled !== null;
}

/** The handlers of CommonMark's inlines. */
export const inlineHandlers: Handlers = {
  text: (node, { run }) => run.spelled(node),
  softBreak: (_node, { run }) => run.softBreak(),
  lineBreak: (_node, { run }) => run.lineBreak(),
  htmlInline: (node, { run }) => run.verbatim(node.literal),
  emphasis: (node, writer) => emphasize(node, 1, writer),
  strong(node, writer) {
    const isHidden = node.parent?.type === 'strong' && !writer.context.dialect.showsNestedStrong;
    return isHidden && writer.run.isInside(node.parent) ? () => {} : emphasize(node, 2, writer);
  },
  image: (node, writer) => bracket(node, '![', writer),

  code(node, { run }) {
    // The fences of two spans in a row would run together, so they are written as one.
    if (node.previous?.type === 'code' && run.isAfterCode) return;
    let literal = node.literal;
    for (let next = node.next; next?.type === 'code'; next = next.next) literal += next.literal;
    run.verbatim(codeSpan(literal));
  },

  link(node, writer) {
    if (autolink(node, writer)) return undefined;
    // A link inside a link would break the outer one, so only its text is written.
    return writer.run.inAnchor ? () => {} : bracket(node, '[', writer);
  },

  customInline({ onEnter, onExit }, { run }) {
    run.verbatim(onEnter);
    return () => run.verbatim(onExit);
  },
};
