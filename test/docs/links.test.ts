import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { Markdown } from '../../lib/index.ts';
import { pages, read, root } from './pages.ts';

const github = new Markdown({ preset: 'github-file', headingIds: { prefix: '' } });

/** The relative links and images, in raw HTML too, that lead to no file or no heading. */
function brokenLinks(page, markdown) {
  const urls = [];
  github.toHtml(markdown, { rewriteUrl: (url) => void urls.push(url) });
  return urls.filter((url) => {
    if (URL.canParse(url)) return false;
    const [path, fragment] = url.split('#').map(decodeURIComponent);
    const target = path ? posix.join(posix.dirname(page), path) : page;
    if (!existsSync(join(root, target))) return true;
    if (fragment === undefined || !target.endsWith('.md')) return false;
    return !github.headings(read(target)).some(({ id }) => id === fragment);
  });
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page, read(page))).toEqual([]);
});

test('a missing file or heading is caught', () => {
  const links = '[a](#errors) [b](#no) [c](options.md#no) [d](no.md) <img src="no.svg">';
  expect(brokenLinks('docs/reference/api.md', links)).toEqual([
    '#no',
    'options.md#no',
    'no.md',
    'no.svg',
  ]);
});
