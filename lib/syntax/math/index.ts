// TeX between dollars, or in a `math` fence.

import { flagSet } from '../../options/flags.ts';
import { flagOrWord } from '../../options/rows.ts';
import { setFlags } from '../../options/settings.ts';
import { missingFence } from '../../parse/unclosed.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /**
     * TeX in `$…$`, ``$`…`$``, `$$…$$` and `math` fences. `true` reads dollars by pandoc's rule, and
     * `'github'`, which the GitHub presets have, by GitHub's stricter one.
     */
    math?: boolean | 'github' | undefined;
  }
}

/** TeX between `$$` lines, or in a `math` fence. */
export interface MathBlock extends Members<Node, never> {
  readonly type: 'mathBlock';
  /** The TeX, without the fences or a final newline. */
  literal: string;
  /** With `partial`: whether the text ends before it is closed. */
  incomplete: boolean;
}

/** TeX in a line of text: `$x$`, ``$`x`$`` or `$$x$$`. */
export interface InlineMath extends Members<Node, never> {
  readonly type: 'math';
  /** The TeX, without the dollars. */
  literal: string;
  /** Whether it has two dollars, and is set on a line of its own. */
  display: boolean;
  /** With `partial`: whether the text ends before it is closed. */
  incomplete: boolean;
}

/** TeX in a line of text. With `display`, it is set on a line of its own. */
export function math(literal: string, display?: boolean): InlineMath {
  return assemble('math', { literal, display });
}

/** A block of TeX. */
export function mathBlock(literal: string): MathBlock {
  return assemble('mathBlock', { literal });
}

/** @internal */
export const mathSyntax: Syntax = {
  flag: 'math',
  // `dollarRuns` and `noSingleDollars` are remark-math's rules, for a pipeline with that plugin.
  // `looseMath` is for what language models write.
  otherFlags: ['githubMath', 'looseMath', 'dollarRuns', 'noSingleDollars'],
  presets: ['github-comment', 'github-file', 'chat'],
  presetFlags: {
    'github-comment': ['githubMath'],
    'github-file': ['githubMath'],
    chat: ['looseMath'],
  },
  options: {
    math: flagOrWord('math', 'github', (settings, on) =>
      setFlags(settings, flagSet('githubMath'), on),
    ),
  },
  blocks: {
    mathBlock: {
      content: 'none',
      strings: ['literal'],
      choices: { incomplete: [false, true] },
      hints: ['incomplete'],
      text: 'literal',
      missingCloser: ({ source = '', literal }) => missingFence(source, literal && `${literal}\n`),
    },
  },
  inlines: {
    math: {
      content: 'none',
      strings: ['literal'],
      choices: { display: [false, true], incomplete: [false, true] },
      hints: ['incomplete'],
      defaults: { display: false },
      text: 'literal',
      spell: ({ literal, display }) => (display ? `$$${literal}$$` : `$${literal}$`),
    },
  },
};
