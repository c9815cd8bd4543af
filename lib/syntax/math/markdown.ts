import { firstCharacterOf } from '../../render/markdown/base/spelling.ts';
import type {
  Check,
  Cursor,
  Handlers,
  MarkdownForm,
  Writer,
} from '../../render/markdown/base/state.ts';
import { blockHandlers } from '../../render/markdown/blocks/handlers.ts';
import { inlineHandlers } from '../../render/markdown/inline/handlers.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { NodeOf } from '../../tree/model/types.ts';

/** The TeX with each escape as two plain characters. */
const withoutEscapes = (tex: string): string =>
  tex.replace(/\\./gs, (pair) => `x${pair[1]?.trim() ? 'x' : ' '}`);

const hasNoDigitAfter: Check = (markdown, _start, end) => !/\d/.test(markdown[end] ?? '');

function writeInline(node: NodeOf<'math'>, tex: string, writer: Writer): void {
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
const mayBeMath = ({ text }: Cursor): boolean => text.length > 2000 || /\$(?!\d)/.test(text);

/** How math is written and escaped. */
export const mathMarkdown: Omit<MarkdownForm, 'flag'> = {
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: '$', paired: true, when: mayBeMath }],
};
