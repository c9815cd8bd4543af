// What a stream costs, counted and not timed: the text that goes to the core and comes back, and
// the HTML that is sent on. `npm run bench:growth` times the same.
import { expect, test, vi } from 'vitest';
import { reply } from '../../../bench/reply.ts';
import { native } from '../../../lib/engine/native.ts';
import { toHtml } from '../../../lib/index.ts';
import { Page } from './support.ts';

const options = { preset: 'github-file' };

/** Joins `line(0)`, `line(1)` and so on after `start`, up to a length. */
const lines = (start, line) => (length) => {
  let text = start;
  for (let index = 0; text.length < length; index++) text += line(index);
  return text;
};

/** Both costs, for each character of the text. */
function costsOf(text, chunkLength, more = {}) {
  let work = 0;
  const render = native.renderWithReport;
  const spy = vi.spyOn(native, 'renderWithReport').mockImplementation((input, words, ...rest) => {
    const result = render(input, words, ...rest);
    work += input.length + words[0] + (result.text ?? result).length;
    return result;
  });
  const page = new Page({ ...options, ...more, patches: true });
  for (let at = 0; at < text.length; at += chunkLength) page.feed(text.slice(at, at + chunkLength));
  page.finish();
  spy.mockRestore();
  expect(page.html).toBe(toHtml(text, { ...options, ...more }));
  return { work: work / text.length, sent: page.sent / text.length };
}

function growthOf(make, chunkLength, more?) {
  const [small, large] = [2000, 12_000].map((length) => costsOf(make(length), chunkLength, more));
  return { work: large.work / small.work, sent: large.sent / small.sent };
}

test.each([
  ['a fence', lines('```js\n', (n) => `let a${n} = b < c;\n`)],
  ['a fence in a list in a quote', lines('> 1. a\n>    ```\n', (n) => `>    line ${n}\n`)],
  ['a table', lines('| a | b |\n|---|--:|\n', (n) => `| *row* | ${n} |\n`)],
  ['a tight list', lines('', (n) => `- [ ] item ${n}\n`)],
  ['a loose list', lines('', (n) => `${n}. item\n\n`)],
  ['a list in a list', lines('- a\n', (n) => `  - item ${n}\n`)],
  ['a section', lines('# a\n\n', (n) => `Text ${n}.\n\n`), { headingIds: { sections: true } }],
  [
    'a table with a hook',
    lines('a|b\n-|-\n', (n) => `[c](${n})|d\n`),
    { rewriteUrl: (url) => `/${url}` },
  ],
])('a feed in %s costs no more as it grows', (_, make, more?) => {
  const { work, sent } = growthOf(make, 8, more);
  expect(work).toBeLessThan(1.25);
  expect(sent).toBeLessThan(1.25);
});

test.each([
  ['a paragraph', lines('', (n) => `word ${n} `)],
  ['a quote', lines('', (n) => `> line ${n}\n>\n`)],
  ['sanitized HTML', lines('<details>\n\n', (n) => `Text ${n}.\n\n`)],
])('what is sent for %s grows with the text', (_, make) => {
  expect(growthOf(make, 40).sent).toBeLessThan(1.25);
});

const references = lines('', (n) => `Text[^${n}].\n\n`);
const definitions = lines('', (n) => `[^${n}]: Note.\n\n`);

test.each([
  ['each defined below its paragraph', lines('', (n) => `Text[^${n}].\n\n[^${n}]: Note.\n\n`)],
  ['all defined at the end', (length) => references(length / 2) + definitions(length / 2)],
  ['all defined at the start', (length) => definitions(length / 2) + references(length / 2)],
  ['one that every paragraph cites', lines('[^a]: Note.\n\n', () => 'Text[^a].\n\n')],
  ['inline ones', lines('', (n) => `Text^[Note ${n}].\n\n`), { inlineFootnotes: true }],
])('footnotes cost in proportion to the text: %s', (_, make, more?) => {
  for (const chunkLength of [16, 1e6])
    expect(growthOf(make, chunkLength, more).work).toBeLessThan(1.25);
});

test('ten times a reply costs about ten times as much', () => {
  expect(costsOf(reply(50_000), 4).work / costsOf(reply(5000), 4).work).toBeLessThan(1.2);
});
