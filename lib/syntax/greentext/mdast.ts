// remark-stringify's quotes, which must keep their space.

import type { Parent } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { inside } from '../../render/mdast/handler.ts';

/** A marker needs its space even on a blank line. */
const blockquote: Handler<Parent> = (node, _, state, around) => {
  const body = inside(state, ['blockquote'], () => state.containerFlow(node, around));
  return state.indentLines(body, (line) => `> ${line}`);
};

export default {
  handlers: (settings) => (hasFlag(settings, flagSet('greentext')) ? { blockquote } : null),
} satisfies MdastSyntax;
