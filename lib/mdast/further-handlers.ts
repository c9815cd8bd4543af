// How remark-stringify writes the further syntax, other than its spans.

import type { Parent, Text } from 'mdast';
import { flagSet } from '../options/flags.ts';
import { hasFlag, type Settings } from '../options/settings.ts';
import { kindsByType } from '../tree/kinds.ts';
import { type Given, tagOf } from './forms/form.ts';
import { aliasOf } from './forms/further.ts';
import { typesByMdast } from './forms/index.ts';
import { type Handler, inside, startingWith } from './handler.ts';

const titleFirst = flagSet('wikilinkTitleFirst');
const escapedCharSpans = flagSet('escapedCharSpans');
const greentext = flagSet('greentext');

const term: Handler<Parent> = (node, _, state, around) =>
  inside(state, ['paragraph', 'phrasing'], () => state.containerPhrasing(node, around));

function holdsInlines({ children }: Parent): boolean {
  return children.some(({ type }) => {
    const ours = typesByMdast.get(type);
    return ours !== undefined && kindsByType[ours].within === 'inlines';
  });
}

const details: Handler<Parent> = (node, parent, state, around) => {
  const body = holdsInlines(node)
    ? term(node, parent, state, around)
    : state.containerFlow(node, around);
  return state.indentLines(body, (line, index, blank) =>
    index === 0 ? `: ${line}` : blank ? line : `  ${line}`,
  );
};

/** Only a blank line before details makes them loose. */
export function joinDetails(_: Given, next: Given): number | undefined {
  return next.type === 'descriptiondetails' && tagOf(next).tight !== false ? 0 : undefined;
}

function wikilinkPart(part: unknown): string {
  return String(part)
    .replace(/[\\[\]|]|&(?=#?\w+;)/g, '\\$&')
    .replace(/^[ \t]|[ \t]$|[\r\n]/g, (space) => `&#${space.charCodeAt(0)};`);
}

const text: Handler<Text> = (node, _, state, around) => {
  const { type, literal } = tagOf(node);
  const isEscaped = type === 'escapedCharacter' && literal === node.value;
  return isEscaped ? `\\${node.value}` : state.safe(node.value, around);
};

/** With greentext, a marker needs its space even on a blank line. */
const blockquote: Handler<Parent> = (node, _, state, around) => {
  const body = inside(state, ['blockquote'], () => state.containerFlow(node, around));
  return state.indentLines(body, (line) => `> ${line}`);
};

/** The handlers, by mdast type. */
export function furtherHandlers(settings: Readonly<Settings>): Record<string, Handler<never>> {
  return {
    ...(hasFlag(settings, escapedCharSpans) && { text }),
    ...(hasFlag(settings, greentext) && { blockquote }),
    descriptionlist: (node: Parent, _, state, around) => state.containerFlow(node, around),
    descriptionterm: term,
    descriptiondetails: details,
    wikiLink: startingWith<Given>('[', (node) => {
      const parts = [...new Set([node.value, aliasOf(node)])].map(wikilinkPart);
      return `[[${(hasFlag(settings, titleFirst) ? parts.reverse() : parts).join('|')}]]`;
    }),
  };
}
