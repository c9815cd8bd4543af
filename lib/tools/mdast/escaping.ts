// Has remark-stringify escape text by the Markdown writer's rules, for all but CommonMark itself.

import type { Parents, Text } from 'mdast';
import { flagSet } from '../../options/flags.ts';
import type { Settings } from '../../options/settings.ts';
import { hasFlag } from '../../options/settings.ts';
import { contextOf } from '../../render/markdown/index.ts';
import { Escaper } from '../../render/markdown/inline/escapes.ts';
import { characterReference } from '../../render/markdown/output/literals.ts';
import type { Host } from '../../render/markdown/types.ts';
import { TreeWriter } from '../../render/markdown/writer.ts';
import { tagOf } from '../../render/mdast/form.ts';
import type { Around, Handler, State } from '../../render/mdast/handler.ts';
import { allSyntax } from '../../syntax/index.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import { createNode } from '../../tree/edits/fields.ts';
import { isNodeType } from '../../tree/model/kinds.ts';
import { readField } from '../../tree/storage/field-table.ts';
import { forms } from './forms/index.ts';

const literalConstructs = [
  'autolink',
  'destinationLiteral',
  'destinationRaw',
  'reference',
  'titleQuote',
  'titleApostrophe',
];
const linkConstructs: readonly string[] = ['link', 'linkReference', 'image', 'imageReference'];

/** The text of a node that stood in mdast as a tagged text, unless a plugin has changed it. */
function taggedSource(node: Text, settings: Readonly<Settings>): string | undefined {
  const { type, ...fields } = tagOf(node);
  if (!isNodeType(type) || forms[type]?.writeText === undefined) return undefined;
  if (readField(createNode(type, fields), 'literal') !== node.value) return undefined;
  return forms[type].writeText({ ...node }, settings);
}

function hostOf(node: Text, parent: Parents | undefined, state: State, around: Around): Host {
  const isIn = (construct: string): boolean => state.stack.includes(construct);
  const isInBlock = parent?.type === 'paragraph' || parent?.type === 'heading';
  return {
    kind: isIn('tableCell') ? 'cell' : isIn('headingAtx') ? 'heading' : 'paragraph',
    wraps: !isIn('headingAtx') && !isIn('headingSetext'),
    around: {
      // The writer's rules know the edges of a block by there being nothing beyond.
      before: isInBlock && parent.children[0] === node ? '' : around.before,
      after: isInBlock && parent.children.at(-1) === node ? '' : around.after,
      inLink: linkConstructs.some(isIn),
    },
  };
}

/** remark-stringify knows only the backslash. */
function withoutEscapedClosers(markdown: string): string {
  return markdown.replace(/\\(.)/gs, (pair, sign) =>
    sign === ']' || sign === ')' ? characterReference(sign) : pair,
  );
}

/** remark-stringify's handler for text, and the patterns that go with it. */
export function escapingOf(settings: Readonly<Settings>): {
  text: Handler<Text>;
  unsafe: object[];
} {
  const writer = new TreeWriter(contextOf('', assemble('fragment'), settings));
  const rules = writer.context.dialect.forms.flatMap(({ flag, unsafe }) => (flag && unsafe) ?? []);
  const { variants } = writer.context.dialect.reader;
  const escaper = new Escaper(rules, variants);

  const text: Handler<Text> = (node, parent, state, around) => {
    if (state.stack.includes('autolink')) return state.safe(node.value, around);
    const tagged = taggedSource(node, settings);
    if (tagged !== undefined) return tagged;
    const { value: literal } = node;
    const host = hostOf(node, parent, state, around);
    const { before = '', after = '', inLink = false } = host.around ?? {};
    const range = { start: before.length, end: before.length + literal.length };
    const cursor = {
      text: before + literal + after,
      ...range,
      at: 0,
      index: 0,
      literal,
      inLink,
      host,
      writer,
    };
    let markdown = '';
    let copied = 0;
    // Kept apart, since reading the end of `markdown` would flatten it each time.
    let previous = around.before;
    const copyUpTo = (end: number, next: string): void => {
      markdown += state.safe(literal.slice(copied, end), { before: previous, after: next });
    };
    for (; cursor.index < literal.length; cursor.index++) {
      cursor.at = cursor.start + cursor.index;
      const replacement = escaper.replacementAt(cursor);
      if (replacement === undefined) continue;
      copyUpTo(cursor.index, replacement.charAt(0));
      markdown += replacement;
      previous = replacement.slice(-1);
      copied = cursor.index + 1;
    }
    copyUpTo(literal.length, around.after);
    return variants.escapedBracketsPair ? withoutEscapedClosers(markdown) : markdown;
  };

  // A text's handler cannot see a partner in another node, and an image's description passes none.
  const paired = rules.flatMap((rule) => (rule.paired ? [...rule.characters] : []));
  const markers = allSyntax.flatMap(({ flag, span }) =>
    span && hasFlag(settings, flagSet(flag)) ? span.markers.map((marker) => marker.charAt(0)) : [],
  );
  const within = (inConstruct: string[]) => (character: string) => ({
    character,
    inConstruct,
    notInConstruct: literalConstructs,
  });
  const unsafe = [
    ...paired.map(within(['phrasing'])),
    ...markers.map(within(['image', 'imageReference'])),
  ];
  return { text, unsafe };
}
