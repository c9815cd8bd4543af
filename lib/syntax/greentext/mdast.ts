// remark-stringify writes a bare `>` on a quote's blank lines, which `greentext` would not read.

import type { Parent } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { inside } from '../../render/mdast/handler.ts';

const blockquote: Handler<Parent> = (node, _, state, around) => {
  const body = inside(state, ['blockquote'], () => state.containerFlow(node, around));
  return state.indentLines(body, (line) => `> ${line}`);
};

export default {
  handlers: (settings) => (hasFlag(settings, flagSet('greentext')) ? { blockquote } : null),
} satisfies MdastSyntax;
