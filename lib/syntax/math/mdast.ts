// The shapes of remark-math.

import type { Literal } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { longestMatch } from '../../render/markdown/output/literals.ts';
import type { MdastSyntax, PluginData } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { type Around, startingWith } from '../../render/mdast/handler.ts';
import { valueFrom, withSourceLineEnds } from '../../render/mdast/values.ts';
import type { Fields } from '../../tree/edits/fields.ts';
import type { Node } from '../../tree/model/types.ts';

function mathElement(value: string, display: boolean): Fields {
  const className = ['language-math', display ? 'math-display' : 'math-inline'];
  return { className, children: [{ type: 'text', value }] };
}

/** Without `singleDollarTextMath`, remark-math escapes only a dollar that another follows. */
function refusesSingleDollars({ toMarkdownExtensions = [] }: PluginData): boolean {
  type Extension = { unsafe?: { character: string; after?: string; atBreak?: boolean }[] };
  return (toMarkdownExtensions.flat() as Extension[]).some(({ unsafe = [] }) =>
    unsafe.some(({ character, after, atBreak }) => character === '$' && after && !atBreak),
  );
}

/** Whether bare dollars would be read as math between these neighbours. GitHub's rule is stricter. */
function fitsBare(
  parent: string | undefined,
  around: Around,
  settings: Readonly<Settings>,
): boolean {
  if (!hasFlag(settings, flagSet('githubMath'))) return !/^\d/.test(around.after);
  const isStyled = parent === 'emphasis' || parent === 'link' || parent === 'linkReference';
  return !isStyled && /^$|[\s(]$/.test(around.before) && !/^\w/.test(around.after);
}

/** What follows the opening fence, which only remark-math's rules allow. */
function metaOf({ source = '' }: Node): string | null {
  const meta = /^\$+[ \t]*(.*)/.exec(source)?.[1];
  return meta || null;
}

export default {
  counterpart: {
    option: 'math',
    tokens: /^math(?:Flow|Text)/,
    starts: '$',
    flags(given, data) {
      if (hasFlag(given, flagSet('math'))) return [];
      return refusesSingleDollars(data) ? ['dollarRuns', 'noSingleDollars'] : ['dollarRuns'];
    },
  },
  forms: {
    mathBlock: {
      reads: ['math'],
      to(node, position) {
        const value = withSourceLineEnds(node.literal, node, 1);
        const { className, children } = mathElement(value, true);
        const code = { type: 'element', tagName: 'code', properties: { className }, children };
        return {
          type: 'math',
          meta: metaOf(node),
          value,
          data: { hName: 'pre', hChildren: [code] },
          position,
        };
      },
      from: (input) => ({ literal: valueFrom(input) }),
    },
    math: {
      reads: ['inlineMath'],
      to({ literal, display }, position) {
        const { className, children } = mathElement(literal, display);
        const data: Fields = { hName: 'code', hProperties: { className }, hChildren: children };
        if (display) data.cmarkly = { display };
        return { type: 'inlineMath', value: literal, data, position };
      },
      from: (input) => ({ literal: valueFrom(input), display: tagOf(input).display }),
    },
  },
  handlers: (settings) => ({
    math({ value }: Literal) {
      if (!/\$\$|^\s*$/m.test(value)) return `$$\n${value}\n$$`;
      const fence = '`'.repeat(Math.max(3, longestMatch(value, /`+/g) + 1));
      return `${fence}math\n${value}\n${fence}`;
    },
    inlineMath: startingWith<Literal>('$', (node, parent, _, around) => {
      if (tagOf(node).display) return `$$${node.value}$$`;
      const { value } = node;
      const holdsMarkup = hasFlag(settings, flagSet('githubMath')) && /[[<]|:\/\//.test(value);
      const isPlain = !/[$`]|\\$/.test(value) && value.trim() === value && !holdsMarkup;
      if (isPlain && fitsBare(parent?.type, around, settings)) return `$${value}$`;
      const ticks = '`'.repeat(longestMatch(value, /`+/g) + 1);
      const padding = /^`|`$/.test(value) ? ' ' : '';
      return `$${ticks}${padding}${value}${padding}${ticks}$`;
    }),
  }),
} satisfies MdastSyntax;
