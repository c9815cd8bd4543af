// What follows a fence's language is where remark-rehype puts it.
import { expect, test } from 'vitest';
import { parse } from '../../../lib/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';

const codesIn = (node) =>
  node.tagName === 'code' ? [node] : (node.children ?? []).flatMap(codesIn);
const metasOf = (input, options) => codesIn(toHast(input, options)).map(({ data }) => data?.meta);

test.each([
  ['```js {1} title="a b"\nx\n```', ['{1} title="a b"']],
  ['> - ~~~~  js\t a&amp;\\* \r\n>   x', ['a&*']],
  ['``` js\n```\n\n```js \n```\n\n    a b\n\n`c` d', [undefined, undefined, undefined, undefined]],
  ['<b><p></b>\n\n```js a\n```', ['a']],
])('%j has %j', (text, metas) => {
  expect(metasOf(text, { unsafe: true })).toEqual(metas);
  expect(metasOf(parse(text), { unsafe: true })).toEqual(metas);
});

test('it is no attribute, and survives a hook', () => {
  const [code] = codesIn(toHast('```js a\nx\n```', { highlight: () => '<i>x</i>' }));
  expect([code.properties, code.data]).toEqual([{ className: ['language-js'] }, { meta: 'a' }]);
});
