import { HtmlRenderer, Parser } from 'commonmark';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';
import { generatedDocuments } from '../../spec/generated.ts';

// The spec leaves `alt` to the renderer. commonmark.js keeps line ends and raw HTML in it.
class Reference extends HtmlRenderer {
  softbreak(node) {
    return this.disableTags > 0 ? this.lit(' ') : super.softbreak(node);
  }
  linebreak(node) {
    return this.disableTags > 0 ? this.lit(' ') : super.linebreak(node);
  }
  html_inline(node) {
    return this.disableTags > 0 ? this.out(node.literal) : super.html_inline(node);
  }
}

// The two percent-encode differently, and keep different whitespace at a line's end.
const normalize = (html) =>
  html
    .replaceAll('&#x27;', "'")
    .replaceAll('%25', '%')
    .replace(/[ \t]+$/gm, '');

// Where the spec decides against commonmark.js: it takes no tab after a definition, and takes
// brackets around whitespace for a label.
const knownMisreading = /\]:.*\t\n|\]\[[\s>]+\]/s;

test('the commonmark preset reads generated documents as commonmark.js does', () => {
  const agree = fc.property(generatedDocuments(), (markdown) => {
    fc.pre(!knownMisreading.test(markdown));
    // It also leaves an empty paragraph where a definition stood over a rule.
    const expected = new Reference()
      .render(new Parser().parse(markdown))
      .replaceAll('<p></p>\n', '');
    const actual = toHtml(markdown, { preset: 'commonmark', unsafe: true });
    expect(normalize(actual)).toBe(normalize(expected));
  });
  fc.assert(agree, { seed: 31, numRuns: 10_000 });
}, 60_000);
