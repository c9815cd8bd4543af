// Front matter in mdast: the `yaml` and `toml` nodes of remark-frontmatter.

import type { Literal } from 'mdast';
import { frontMatterFences } from '../../parse/front-matter.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { linesFrom, withoutLastLineEnd, withSourceLineEnds } from '../../render/mdast/values.ts';

function fenced(fence: string): Handler<Literal> {
  return ({ value }) => [fence, value, fence].filter(Boolean).join('\n');
}

export default {
  counterpart: {
    option: 'frontMatter',
    tokens: /^(?:yaml|toml)(?:Value)?$/,
    starts: '-+',
    flags: (_given, _data, tokens) => [
      'frontMatter',
      ...(tokens.includes('yaml') ? ['anyYaml' as const] : []),
      ...(tokens.includes('toml') ? ['anyToml' as const] : []),
    ],
  },
  forms: {
    frontMatter: {
      reads: ['yaml', 'toml'],
      to: (node, position) => ({
        type: node.format,
        value: withSourceLineEnds(withoutLastLineEnd(node.literal), node, 1),
        position,
      }),
      from: (input) => ({ format: input.type, literal: linesFrom(input) }),
    },
  },
  handlers: () => ({ yaml: fenced(frontMatterFences.yaml), toml: fenced(frontMatterFences.toml) }),
} satisfies MdastSyntax;
