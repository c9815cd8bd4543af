import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as cmarkly from '../lib/index.ts';

test('exports the public names and no others', () => {
  expect(Object.keys(cmarkly).sort()).toEqual([
    'Markdown',
    'MarkdownError',
    'Parser',
    'Renderer',
    'Slugger',
    'compile',
    'compileAsync',
    'excerpt',
    'findRegion',
    'findSection',
    'fromJSON',
    'headings',
    'parse',
    'parseAsync',
    'parseStream',
    'rewriteUrls',
    'tableOfContents',
    'toHtml',
    'toHtmlAsync',
    'toHtmlBatch',
    'toHtmlBuffer',
    'toLatex',
    'toMan',
    'toMarkdown',
    'toText',
    'toXml',
    'versions',
  ]);
});

test('versions names the package, the parser and the specification', () => {
  const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(cmarkly.versions).toEqual({
    cmarkly: manifest.version,
    cmarkGfm: '0.29.0.gfm.13',
    commonmark: '0.31.2',
    vectorLevel: expect.stringMatching(/^(avx2|sse2|neon|simd128|scalar)$/),
    engine: process.env.CMARKLY_ENGINE ?? 'native',
  });
  expect(Object.isFrozen(cmarkly.versions)).toBe(true);
});
