// Replaces remark-stringify's handler for headings with one that writes `{#id}`.

import type { Heading } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import { characterReference } from '../../render/markdown/output/literals.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { inside } from '../../render/mdast/handler.ts';

const heading: Handler<Heading> = (node, _, state, around) => {
  const { id } = tagOf(node);
  const suffix = typeof id === 'string' ? ` {#${id}}` : '';
  const write = (construct: string, before: string): string =>
    inside(state, [construct, 'phrasing'], () =>
      state.containerPhrasing(node, { ...around, before, after: '\n' }),
    );
  if (node.depth <= 2) {
    const text = write('headingSetext', '\n') + suffix;
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    if (lastLine !== text || (state.options.setext && text !== suffix)) {
      return `${text}\n${(node.depth === 1 ? '=' : '-').repeat(lastLine.length)}`;
    }
  }
  const text = write('headingAtx', '# ').replace(/^[ \t]/, characterReference);
  return '#'.repeat(node.depth) + (text && ` ${text}`) + suffix;
};

export default {
  handlers: (settings) => (hasFlag(settings, flagSet('explicitIds')) ? { heading } : null),
} satisfies MdastSyntax;
