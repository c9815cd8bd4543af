import { describe, expect, test } from 'vitest';
import { toHtml } from '../lib/index.ts';
import { testCorpora } from './corpus.ts';
import { loadUpstream } from './upstream/index.ts';

const upstream = loadUpstream();

/** The first line on which two outputs differ, since a diff of whole books is of no use. */
function firstDifference(ours, theirs) {
  if (ours === theirs) return undefined;
  const [ourLines, theirLines] = [ours, theirs].map((html) => html.split('\n'));
  const index = [...ourLines, undefined].findIndex((line, at) => line !== theirLines[at]);
  return { line: index + 1, ours: ourLines[index], upstream: theirLines[index] };
}

function differences(documents, unsafe) {
  return documents.flatMap((markdown, document) => {
    const found = firstDifference(toHtml(markdown, { unsafe }), upstream.toHtml(markdown, unsafe));
    return found ? [{ document, start: markdown.slice(0, 60), ...found }] : [];
  });
}

test('the comparison sees a fault that the patches fix', () => {
  expect(differences(['same', 'drop the www. prefix'], false)).toMatchObject([
    {
      document: 1,
      ours: '<p>drop the www. prefix</p>',
      upstream: '<p>drop the <a href="http://www">www</a>. prefix</p>',
    },
  ]);
});

/** cmark-gfm counts a fence's tab as one column, so there both parsers get spaces instead. */
function withoutTabsBeforeFences(markdown) {
  const fencedBlock = /^\t+(```|~~~)[\s\S]*?^\t+\1/gm;
  return markdown.replace(fencedBlock, (block) =>
    block.replace(/^\t+/gm, (tabs) => '    '.repeat(tabs.length)),
  );
}

test('cmark-gfm misreads a fence behind a tab, and spaces avoid that', () => {
  const markdown = '- a\n\t```\n\tb\n\t```\n';
  expect(differences([markdown], false)).toMatchObject([
    { ours: '<pre><code>b', upstream: '<pre><code> b' },
  ]);
  expect(differences([withoutTabsBeforeFences(markdown)], false)).toEqual([]);
});

describe.each(testCorpora())('on $name', ({ documents }) => {
  test.each([true, false])('gfm matches unpatched cmark-gfm, with unsafe: %s', (unsafe) => {
    expect(documents.length).toBeGreaterThan(0);
    expect(differences(documents.map(withoutTabsBeforeFences), unsafe)).toEqual([]);
  });
});
