import { expect, test } from 'vitest';
import { toText } from '../../lib/index.ts';
import { IncrementalRenderer } from '../../lib/tools/incremental/index.ts';
import { thrownBy } from '../support.ts';

const read = (hex, encoding, more) => toText(Buffer.from(hex, 'hex'), { encoding, ...more }).trim();

test.each([
  ['windows-949', '8c63b9e6', '똠방'],
  ['euc-kr', '8141c652a2e641', '갂힣€A'],
  ['big5', 'a4a4a4e5a3e1', '中文€'],
  ['gbk', 'd6d0a8bf95328236', '中ǹ𠀀'],
  ['big5', '874088a3', '䏰ê̄'],
  ['koi8-u', 'aebea4', 'ўЎє'],
  ['ibm866', '801a81', 'А\x1aБ'],
  ['windows-1252', '8093', '€“'],
  ['shift_jis', '82a01a82a2', 'あ\x1aい'],
])('%s reads %s as a browser does', (encoding, hex, text) => {
  expect(read(hex, encoding)).toBe(text);
  const renderer = new IncrementalRenderer({ encoding });
  const updates = [...Buffer.from(hex, 'hex')].map((byte) => renderer.feed(Uint8Array.of(byte)));
  expect(updates.at(-1).blocks).toEqual([`<p>${text}</p>\n`]);
});

test.each([
  ['euc-kr', '618c2a622a', 'a\ufffdb'],
  ['euc-kr', '61c9a162', 'a\ufffdb'],
  ['euc-kr', '618c', 'a\ufffd'],
  ['big5', '6181a362', 'a\ufffdb'],
])('%s refuses %s, or marks the bad bytes', (encoding, hex, replaced) => {
  expect(thrownBy(() => read(hex, encoding))).toMatchObject({
    code: 'INVALID_ENCODING',
    offset: 1,
  });
  expect(read(hex, encoding, { invalidUtf8: 'replace' }).replaceAll('*', '')).toBe(replaced);
});
