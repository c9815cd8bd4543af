// The shapes of remark-math.

import type { Literal } from 'mdast';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { startingWith } from '../../render/mdast/handler.ts';
import { valueFrom, withSourceLineEnds } from '../../render/mdast/values.ts';
import type { Fields } from '../../tree/edits/fields.ts';

function mathElement(value: string, display: boolean): Fields {
  const className = ['language-math', display ? 'math-display' : 'math-inline'];
  return { className, children: [{ type: 'text', value }] };
}

export default {
  forms: {
    mathBlock: {
      reads: ['math'],
      to(node, position) {
        const value = withSourceLineEnds(node.literal, node);
        const { className, children } = mathElement(value, true);
        const code = { type: 'element', tagName: 'code', properties: { className }, children };
        return {
          type: 'math',
          meta: null,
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
  handlers: () => ({
    math({ value }: Literal) {
      if (!/\$\$|^\s*$/m.test(value)) return `$$\n${value}\n$$`;
      const runs: string[] = value.match(/`+/g) ?? [];
      const fence = '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), 3));
      return `${fence}math\n${value}\n${fence}`;
    },
    inlineMath: startingWith<Literal>('$', (node) => {
      if (tagOf(node).display) return `$$${node.value}$$`;
      const isBare = !node.value.includes('$') && node.value.trim() === node.value;
      return isBare ? `$${node.value}$` : `$\`${node.value}\`$`;
    }),
  }),
} satisfies MdastSyntax;
