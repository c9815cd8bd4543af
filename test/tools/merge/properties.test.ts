import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../../../lib/index.ts';
import { merge } from '../../../lib/tools/merge/index.ts';
import { testCorpora } from '../../../spec/corpus.ts';
import { specExamples } from '../../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../../spec/generated.ts';

const examples = fc.constantFrom(...specExamples().map(({ markdown }) => markdown));
const piece = fc.oneof(generatedDocuments(gfmFragments), examples);
const documents = fc.array(piece, { minLength: 1, maxLength: 3 });
/** Two documents that have some text in common. */
const pairs = fc
  .tuple(documents, documents, piece)
  .map(([a, b, shared]) => [
    a.toSpliced(1, 0, shared).join('\n'),
    b.toSpliced(2, 0, shared).join('\n'),
  ]);
const options = fc.record({
  prefer: fc.constantFrom('destination', 'template', { paragraph: 'template' }),
  addTemplateOnly: fc.constantFrom(true, true, false, (node) => node.type !== 'paragraph'),
  threshold: fc.constantFrom(0.2, 0.6, 1),
});
const check = (...args) => fc.assert(fc.property(...args), { seed: 4, numRuns: 500 });

function isSubsequence(part, whole) {
  let found = 0;
  for (let at = 0; at < whole.length; at++) if (whole[at] === part[found]) found++;
  return found >= part.length;
}

test('merging twice changes nothing', () => {
  check(pairs, options, ([template, destination], chosen) => {
    const { text } = merge(template, destination, chosen);
    expect(merge(template, text, chosen).text).toBe(text);
  });
});

test('a document merged with itself stays as it is', () => {
  check(piece, options, (text, chosen) => {
    expect(merge(text, text, chosen).text).toBe(text);
  });
});

test("the destination's bytes and code stay, in order", () => {
  const code = (text) =>
    parse(text)
      .findAll('codeBlock')
      .map(({ literal }) => literal);
  check(pairs, ([template, destination]) => {
    const { text } = merge(template, destination);
    expect(isSubsequence(destination, text)).toBe(true);
    expect(isSubsequence(code(destination), code(text))).toBe(true);
  });
});

test('what only the destination has stays when the template is preferred', () => {
  check(pairs, ([template, destination]) => {
    const { text } = merge(template, `Ours alone.\n\n${destination}`, { prefer: 'template' });
    expect(parse(text).find({ type: 'paragraph', source: 'Ours alone.' })).not.toBeNull();
  });
});

test('frozen text is never touched', () => {
  check(pairs, options, ([template, destination], chosen) => {
    const frozen = `<!-- cmarkly:freeze -->\n\n${destination}\n<!-- cmarkly:unfreeze -->\n`;
    fc.pre(parse(frozen).lastChild.source === '<!-- cmarkly:unfreeze -->');
    expect(merge(template, frozen, chosen).text).toContain(frozen.trimEnd());
  });
});

test('real documents get back the blocks cut from them', () => {
  const outline = (text) =>
    parse(text)
      .children.map((node) => node.textContent)
      .filter(Boolean)
      .sort();
  for (const { documents: all } of testCorpora()) {
    for (const template of all.filter(({ length }) => length < 20_000).slice(0, 40)) {
      const cut = parse(template).children.filter(({ type }, at) => type === 'paragraph' && at % 2);
      const destination = cut.reduceRight(
        (text, { position }) =>
          text.slice(0, position.start.offset) + text.slice(position.end.offset),
        template,
      );
      // Without a paragraph between them, two lists are one, which no merge takes apart.
      if (parse(destination).children.length !== parse(template).children.length - cut.length)
        continue;
      expect(outline(merge(template, destination).text)).toEqual(outline(template));
    }
  }
}, 30_000);
