// CommonMark's blocks, other than lists.

import type { CodeBlock, Node } from '../tree/types.ts';
import { missingEnd } from './html.ts';
import { writeLabel } from './labels.ts';
import { longestMatch, writeInfo, writeTarget } from './literals.ts';
import { isSetext, isTight, needsDefinitionAbove } from './spacing.ts';
import { firstCharacterOf, wasIndented } from './spelling.ts';
import type { Handlers } from './syntax.ts';
import type { Writer } from './writer.ts';

function opensWithMarker(container: Node | null): boolean {
  return container?.type === 'alert' || (container?.type === 'item' && container.checked !== null);
}

function textOf(node: Node, writer: Writer): string {
  const isIndented = needsDefinitionAbove(writer.above, node, writer.context.dialect.reader);
  const text = writer.inlines(node.firstChild, {
    kind: 'paragraph',
    wraps: node.type !== 'heading',
    followsMarker: isIndented || (node.previous === null && opensWithMarker(node.parent)),
  });
  return isIndented ? `    ${text}` : text;
}

/** The blocks after which four spaces start code, and continue nothing. */
const closedBlocks: readonly string[] = ['paragraph', 'heading', 'thematicBreak', 'blockQuote'];

function staysIndented(node: CodeBlock, { above, context }: Writer): boolean {
  if (context.style.alwaysFence || node.info !== '' || !wasIndented(node)) return false;
  if (/^[ \t]*(?:[\r\n]|$)|[\r\n][ \t]*\n?$(?<!\S[ \t]*\n)/.test(node.literal)) return false;
  if (above === null)
    return (
      node.previous === null &&
      node.parent?.type !== 'item' &&
      node.parent?.type !== 'footnoteDefinition'
    );
  return closedBlocks.includes(above.type) && !isTight(node.parent);
}

function fenceOf(node: CodeBlock, { context: { style, habits } }: Writer): string {
  const [written] = (style.preserve && /[`~]/.exec(firstCharacterOf(node))) || [];
  const preferred = written ?? style.fence ?? habits?.choose('codeBlock', '`', '~') ?? '`';
  const character = node.info.includes('`') ? '~' : preferred;
  const longest = longestMatch(node.literal, character === '`' ? /`{3,}/g : /~{3,}/g);
  return character.repeat(Math.max(3, longest + 1));
}

/** Dashes could underline a paragraph, start front matter or run into the bullet before them. */
function ruleOf({ parent, previous }: Node, { signs, lines }: Writer): string {
  if (previous !== null) return isTight(parent) ? '***' : '---';
  if (parent?.type !== 'item') return lines.text === '' ? '***' : '---';
  return signs.get(parent.parent ?? parent) === '*' ? '---' : '***';
}

/** The handlers of CommonMark's blocks. */
export const blockHandlers: Handlers = {
  paragraph: (node, writer) => writer.lines.write(textOf(node, writer)),

  heading(node, writer) {
    const { lines, context } = writer;
    let suffix = '';
    for (const { headingSuffix } of context.dialect.syntaxes) {
      suffix += headingSuffix?.(node, writer) ?? '';
    }
    if (isSetext(node)) {
      const text = textOf(node, writer) + suffix;
      if (text.includes('\n')) return lines.write(`${text}\n${node.level === 1 ? '===' : '---'}`);
    }
    const text = writer.inlines(node.firstChild, { kind: 'heading' });
    lines.line('#'.repeat(node.level) + (text && ` ${text}`) + suffix);
  },

  blockQuote: (_node, { lines }) => lines.open('> ', '> '),

  thematicBreak: (node, writer) => writer.lines.line(ruleOf(node, writer)),

  codeBlock(node, writer) {
    const { lines } = writer;
    if (staysIndented(node, writer)) {
      const close = lines.open('    ', '    ');
      lines.write(node.literal);
      return close();
    }
    const fence = fenceOf(node, writer);
    lines.line(fence + writeInfo(node.info));
    lines.write(node.literal);
    lines.line(fence);
  },

  htmlBlock({ literal, next }, { lines }) {
    lines.write(literal);
    // Left open, it would swallow the blocks after it.
    if (next !== null) lines.write(missingEnd(literal) ?? '');
  },

  definition(node, { lines }) {
    // An empty title keeps the next line from being taken for one.
    const { next } = node;
    const isExposed =
      node.title === '' && isTight(node.parent) && /^["'(]/.test(next?.textContent ?? '');
    lines.line(`[${writeLabel(node.label)}]: ${writeTarget(node)}${isExposed ? ' ""' : ''}`);
  },

  customBlock({ onEnter, onExit }, { lines }) {
    lines.write(onEnter);
    return () => lines.write(onExit);
  },
};
