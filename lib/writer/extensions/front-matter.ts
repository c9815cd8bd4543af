import { invalidTree } from '../../tree/invalid-tree.ts';
import type { Handlers, Syntax } from '../syntax.ts';

const formats = {
  yaml: { fence: '---', closing: /(?:^|[\r\n])(---|\.\.\.)[ \t]*(?:[\r\n]|$)/ },
  toml: { fence: '+++', closing: /(?:^|[\r\n])(\+\+\+)[ \t]*(?:[\r\n]|$)/ },
} as const;

// Written anyway, what was hidden would become part of the page.
const handlers: Handlers = {
  frontMatter({ format, literal }, { lines }) {
    const { fence, closing } = formats[format];
    if (lines.text !== '' || lines.indent > 0) {
      throw invalidTree('Front matter can only be written at the top of a document.');
    }
    const [, line] = closing.exec(literal) ?? [];
    if (line) throw invalidTree(`Front matter cannot hold the line "${line}", which would end it.`);
    lines.line(fence);
    lines.write(literal);
    lines.line(fence);
  },
};

/** YAML or TOML at the top of a document. */
export const frontMatter: Syntax = {
  flag: 'frontMatter',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: '+', startsLine: true, pattern: /^\+\+\+[ \t]*(?:\n|$)/ }],
};
