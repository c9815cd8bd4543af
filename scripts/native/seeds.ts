// What the fuzzers start from: our own generated documents, and the words of the syntax.

import fc from 'fast-check';
import {
  allFragments,
  generatedDocuments,
  gfmFragments,
  optionalFragments,
  rawHtmlFragments,
} from '../../spec/generated.ts';
import { schema } from '../generate/syntax.ts';

/** The harnesses in test/fuzz/. */
export const harnesses = ['text', 'sanitizer', 'records', 'transcoder'] as const;
export type Harness = (typeof harnesses)[number];

/** What `takeFlags`, in test/fuzz/harness.h, reads: 16 bytes of flags, then one for the request. */
const flagBytes = 17;
/** libFuzzer takes no longer word in a dictionary. */
const longestWord = 64;

/** Whole constructs, which mutation would take long to assemble, and unfinished ones of a stream. */
const longFragments: typeof gfmFragments = {
  linePrefixes: ['::::a[b]{#c}\n', '> [!NOTE]\n> ', '[^1]: '],
  wholeLines: [`[a]: /${'u'.repeat(130)}\\_ "${'t'.repeat(130)}"`, '\\[a\\]', '| a |\n|-', '``'],
  inlines: [
    ...['==', '==a==', '++', '++a++', '^[a *b*]', '\\(a\\)', ':a[b]{c=d}', '[[a|b]]', '$`a`$'],
    ...['http://a.b。語', '語\n語', '**語。**語', '![a](/b', '[a](/b "c', '<a href="/b', '&am'],
  ],
};

const ids = Object.values(schema.kindsByType).map(({ id }) => id);

function arbitraryInput(harness: Harness): fc.Arbitrary<Buffer> {
  const bytes = (length: number): fc.Arbitrary<Uint8Array> =>
    fc.uint8Array({ minLength: length, maxLength: length });
  const join = (parts: readonly (string | Uint8Array)[]): Buffer =>
    Buffer.concat(parts.map((part) => Buffer.from(part)));
  if (harness === 'transcoder')
    return fc.string({ unit: 'binary', maxLength: 80 }).map((text) => join([text]));
  if (harness === 'records') {
    const record = fc
      .tuple(fc.nat(3), fc.constantFrom(...ids))
      .map((pair) => Uint8Array.from(pair));
    return fc.tuple(bytes(flagBytes + 2), record, record, record).map(join);
  }
  const fragments =
    harness === 'text'
      ? [gfmFragments, optionalFragments, longFragments]
      : [gfmFragments, optionalFragments, longFragments, rawHtmlFragments];
  return fc.tuple(bytes(flagBytes + 1), generatedDocuments(...fragments)).map(join);
}

/** A harness's first inputs. */
export function seedsFor(harness: Harness): Buffer[] {
  return fc.sample(arbitraryInput(harness), { seed: 1, numRuns: 500, unbiased: true });
}

/** Words for libFuzzer to insert, in its dictionary format. */
export function dictionary(): string {
  const words = allFragments(
    gfmFragments,
    optionalFragments,
    longFragments,
    rawHtmlFragments,
  ).filter((word) => Buffer.byteLength(word) <= longestWord);
  const quote = (word: string): string => Buffer.from(word).toString('hex').replace(/../g, '\\x$&');
  return words.map((word) => `"${quote(word)}"\n`).join('');
}
