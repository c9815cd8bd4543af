// remark-stringify escapes only CommonMark's markup. For the other syntax that is on, such as `$` for
// math, this handler for text asks our Markdown writer's rules.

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

/** The constructs of remark-stringify in which no markup is read, so that nothing needs an escape. */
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
      // To the writer's rules, '' means the start or the end of the block.
      before: isInBlock && parent.children[0] === node ? '' : around.before,
      after: isInBlock && parent.children.at(-1) === node ? '' : around.after,
      inLink: linkConstructs.some(isIn),
    },
  };
}

/**
 * With LaTeX math on, `\]` and `\)` would close a formula. remark-stringify always escapes with a
 * backslash, so those two become character references.
 */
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
    // The last character written. Reading it from `markdown` would make V8 copy that string each time.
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

  // The handler sees one text, but the `$` that pairs with its own may be in another, and an image's
  // `alt` never reaches the handler. So remark-stringify is told to escape those characters always.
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
