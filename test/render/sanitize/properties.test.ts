import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { documents, wideExtension } from './generate.ts';
import { faultsOf, surroundings } from './violations.ts';

const runs = { seed: 5, numRuns: Number(process.env.RUNS ?? 1500) };
const pages = fc.constantFrom(...surroundings);
const timeout = runs.numRuns * 20;

describe('the judge', () => {
  test.each([
    ['</div>', ['div']],
    ['<div>', ['div']],
    ['<b>', ['div']],
    ['<li></li>', ['ul', 'li', 'div']],
    ['<td></td>', ['table', 'tbody', 'tr', 'td', 'div']],
    ['<p><div></div></p>', ['div']],
    ['<a><a></a></a>', ['div']],
    ['<table>x</table>', ['div']],
    ['</div><i></i><div>', ['div']],
    ['<script></script>', ['div']],
    ['<b onclick="x"></b>', ['div']],
    ['<b id="x"></b>', ['div']],
    ['<a href="java&#9;script:x"></a>', ['div']],
    ['<source srcset="a 1x, data:x 2x">', ['div']],
  ])('objects to %s', (html, around) => {
    expect(faultsOf(html, around)).not.toEqual([]);
  });
});

describe('the output is allowed and stays in its container', { timeout }, () => {
  test.each([
    ['by default', {}, {}],
    ['with the widest allow-list', { hardBreaks: true, liberalHtmlTag: true }, wideExtension],
  ])('%s', (_name, options, sanitize) => {
    const holds = (markdown, around) => {
      const html = toHtml(markdown, { ...options, rawHtml: 'sanitize', sanitize });
      expect(faultsOf(html, around, sanitize), html).toEqual([]);
    };
    fc.assert(fc.property(documents, pages, holds), runs);
  });

  test.each(['github-comment', 'github-file'])('in the preset %s', (preset) => {
    const options = {
      preset,
      headingIds: { sections: true, permalink: true, prefix: 'user-content-' },
      references: { baseUrl: 'https://a.test', repository: 'a/b' },
      rewriteUrl: (url) => (url.length % 2 === 0 ? url : `" ,${url}\n<b>`.slice(url.length % 5)),
    };
    const writersOwn = {
      tags: ['math-renderer'],
      attributes: { '*': ['class', 'aria-hidden', 'aria-label'] },
    };
    const holds = (markdown, around) => {
      const html = toHtml(markdown, options).replace(/<svg class="octicon.*?<\/svg>/g, '');
      expect(faultsOf(html, around, writersOwn), html).toEqual([]);
    };
    fc.assert(fc.property(documents, pages, holds), runs);
  });

  test('for a tree, and for any block or raw HTML of it alone', () => {
    const options = { rawHtml: 'sanitize' };
    const roots = ['paragraph', 'heading', 'blockQuote', 'list', 'htmlBlock', 'htmlInline'];
    const holds = (markdown, around) => {
      const tree = parse(markdown);
      expect(toHtml(tree, options)).toBe(toHtml(markdown, options));
      for (const node of tree.findAll(roots).slice(0, 8)) {
        const html = toHtml(node, options);
        expect(faultsOf(html, around), html).toEqual([]);
      }
    };
    fc.assert(fc.property(documents, pages, holds), {
      ...runs,
      numRuns: Math.ceil(runs.numRuns / 3),
    });
  });
});
