// The nodes are those of `math`. While dollars are off, remark-stringify writes them with backslashes.

import type { Literal } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { startingWith } from '../../render/mdast/handler.ts';
import dollars from '../math/mdast.ts';
import { writeLatexBlock, writeLatexSpan } from './markdown.ts';

export default {
  handlers(settings) {
    if (!hasFlag(settings, flagSet('latexMath')) || hasFlag(settings, flagSet('math'))) return null;
    const { math, inlineMath } = dollars.handlers(settings);
    return {
      math: (node: Literal) => writeLatexBlock(node.value) ?? math(node),
      inlineMath: startingWith<Literal>(
        '\\',
        (node, ...rest) =>
          writeLatexSpan(node.value, Boolean(tagOf(node).display)) ?? inlineMath(node, ...rest),
      ),
    };
  },
} satisfies MdastSyntax;
