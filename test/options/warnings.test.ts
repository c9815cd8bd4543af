import { unified } from 'unified';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as library from '../../lib/index.ts';
import { remarkCmarkly, toMdast } from '../../lib/tools/mdast/index.ts';

let warnings = [];
beforeEach(() => {
  warnings = [];
  vi.spyOn(process, 'emitWarning').mockImplementation((message) => void warnings.push(message));
});
afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const sanitize = { tags: ['u'] };

test('options that take effect give no warning', () => {
  library.toHtml('a', { sanitize, rawHtml: 'sanitize' });
  library.toHtml('a', { sanitize, preset: 'github-comment' });
  new library.Markdown({ rawHtml: 'sanitize' }).toHtml('a', { sanitize });
  toMdast('a', { preset: 'github-file', headingIds: { explicit: true }, rewriteUrl: undefined });
  toMdast('a', { references: { baseUrl: '/', repository: 'a/b' }, noBreaks: false, maxDepth: 9 });
  expect(warnings).toEqual([]);
});

test('sanitize by itself warns once, and the call goes on', () => {
  expect(library.toHtml('<u>', { sanitize })).toBe('<!-- raw HTML omitted -->\n');
  library.parse('a', { sanitize });
  expect(warnings).toEqual([expect.stringContaining("Set rawHtml: 'sanitize' too")]);
  library.toHtml('a', { sanitize, rawHtml: 'sanitize', unsafe: true });
  expect(warnings[1]).toContain('does nothing with unsafe');
});

test.each([
  [{ rewriteUrl: (url) => url }, /rewriteUrl does nothing.*toHtml\(fromMdast/],
  [
    { references: { baseUrl: '/', repository: 'a/b', resolve: () => [] } },
    /references.resolve does nothing/,
  ],
  [{ hardBreaks: true }, /hardBreaks does nothing.*remark-breaks/],
  [{ githubPreLang: true }, /githubPreLang does nothing/],
  [{ headingIds: true }, /headingIds does nothing.*rehype-slug/],
  [{ rawHtml: 'sanitize' }, /rawHtml does nothing.*rehype-sanitize/],
])('mdast warns once of %o', (options, message) => {
  expect(unified().use(remarkCmarkly, options).parse('a')).toEqual(toMdast('a'));
  expect(warnings).toEqual([expect.stringMatching(message)]);
  toMdast('a', options);
  expect(warnings).toHaveLength(1);
});

test('without process, the console gets it', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  vi.stubGlobal('process', undefined);
  toMdast('a', { nofollow: true });
  vi.unstubAllGlobals();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('nofollow does nothing')]]);
});
