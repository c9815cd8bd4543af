import { assemble } from '../../build/assemble.ts';
import type { InlineMath } from '../../tree/types.ts';
import { blockHandlers } from '../blocks.ts';
import { inlineHandlers } from '../inline/handlers.ts';
import { firstCharacterOf } from '../spelling.ts';
import type { Check, Handlers, Spot, Syntax } from '../syntax.ts';
import type { Writer } from '../writer.ts';

/** The TeX with each escape as two plain characters. */
const withoutEscapes = (tex: string): string =>
  tex.replace(/\\./gs, (pair) => `x${pair[1]?.trim() ? 'x' : ' '}`);

const hasNoDigitAfter: Check = (markdown, _start, end) => !/\d/.test(markdown[end] ?? '');

function writeInline(node: InlineMath, tex: string, writer: Writer): void {
  const { run } = writer;
  const isPlain = node.source?.[1] !== '`' && !/[$`\\]|^[ \t\n]|[ \t\n]$/.test(withoutEscapes(tex));
  if (isPlain && run.attempt(node, `$${tex}$`, hasNoDigitAfter)) return;
  run.verbatim('$');
  inlineHandlers.code?.(assemble('code', { literal: tex }), writer);
  run.verbatim('$');
}

/** Alone on its line, the first `$$` would open a block. */
const opensNoBlock: Check = (markdown, start, end) =>
  (markdown[start - 1] ?? '\n') !== '\n' ||
  !/^\$\$[ \t]*\n/.test(markdown.slice(start, end)) ||
  /^[ \t]*[^ \t\n]/.test(markdown.slice(end, end + 80));

const handlers: Handlers = {
  math(node, writer) {
    // A blank line would end the paragraph.
    const tex = node.literal.replace(/\r\n?/g, '\n').replace(/\n[ \t\n]*\n/g, '\n');
    if (/^[ \t\n]*$/.test(tex) && (node.display || tex === '')) return;
    if (!node.display || /\$\$|\$$|[`\\]/.test(withoutEscapes(tex))) {
      writeInline(node, tex, writer);
    } else if (!writer.run.attempt(node, `$$${tex}$$`, opensNoBlock)) {
      writer.run.verbatim(`$$${tex.replace(/^[ \t]*\n/, ' ')}$$`);
    }
  },

  mathBlock(node, writer) {
    const literal = node.literal && `${node.literal}\n`;
    if (literal.includes('$$') || /[`~]/.test(firstCharacterOf(node))) {
      blockHandlers.codeBlock?.(assemble('codeBlock', { literal, info: 'math' }), writer);
    } else {
      writer.lines.write(`$$\n${literal}$$`);
    }
  },
};

/** A dollar before a digit closes nothing, so a short block of only prices needs no escapes. */
const mayBeMath = ({ text }: Spot): boolean => text.length > 2000 || /\$(?!\d)/.test(text);

/** TeX between dollars. */
export const math: Syntax = {
  flag: 'math',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: '$', paired: true, when: mayBeMath }],
};
