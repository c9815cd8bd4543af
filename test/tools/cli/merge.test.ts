import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bytesOf } from '../../support.ts';
import { failure, folderWith, success } from './command.ts';

const { run, read, write, path } = folderWith({
  'template.md': '# A\n\n## B\n\n€\n',
  'kanji.md': '# A\n\n日\n',
  'unpaired.md': '<!-- cmarkly:freeze -->\n',
  'file.md': '# A\n',
});
const merged = '# A\n\n## B\n\n€\n';

test('prints the result, and leaves the file alone', () => {
  expect(run('merge template.md file.md')).toEqual(success(merged));
  expect(run('merge template.md file.md --no-add-template-only')).toEqual(success('# A\n'));
  expect(read('file.md')).toBe('# A\n');
});

test('--prefer takes a side, also by type', () => {
  write('words.md', 'one two three four\n');
  const args = 'merge - words.md --prefer paragraph=template';
  expect(run(args, 'one two three five\n')).toEqual(success('one two three five\n'));
  expect(run('merge a b --prefer me').stderr).toContain('Invalid --prefer: received "me".');
});

test('--check tells whether anything would change', () => {
  expect(run('merge template.md file.md --check')).toEqual(
    failure(1, 'file.md: would add heading in A > B'),
  );
  expect(run('merge template.md template.md --check')).toEqual(success(''));
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`), ''],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'), ''],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), ''],
  ['Windows-1252', (text) => bytesOf(text.replace('€', '\x80')), ' --encoding windows-1252'],
])('--write keeps %s', (_, encode, flags) => {
  write('encoded.md', encode('# A\n'));
  expect(run(`merge template.md encoded.md --write${flags}`)).toEqual(success(''));
  expect(read('encoded.md', null)).toEqual(encode(merged));
});

test('--write keeps an encoding with two-byte characters', () => {
  write('encoded.md', '# A\n');
  expect(run('merge kanji.md encoded.md -w --encoding shift_jis')).toEqual(success(''));
  expect(read('encoded.md', null)).toEqual(bytesOf('# A\n\n\x93\xfa\n'));
});

test.each([
  ['kanji.md encoded.md --encoding latin1', '"日" cannot be written in windows-1252.'],
  ['kanji.md encoded.md --invalid-utf8 replace', 'would not survive'],
])('--write refuses to lose characters: %s', (args, message) => {
  write('encoded.md', bytesOf('\xe9\n'));
  expect(run(`merge -w ${args}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(read('encoded.md', 'latin1')).toBe('\xe9\n');
});

test.skipIf(process.platform === 'win32')(
  '--write rewrites the file behind a link, with its mode',
  () => {
    write('real/a.md', '# A\n');
    chmodSync(path('real/a.md'), 0o640);
    symlinkSync('real/a.md', path('link.md'));
    const before = statSync(path('link.md'));
    expect(run('merge template.md link.md --write')).toEqual(success(''));
    const after = statSync(path('link.md'));
    expect(lstatSync(path('link.md')).isSymbolicLink()).toBe(true);
    expect([read('real/a.md'), after.mode]).toEqual([merged, before.mode]);
    expect(readdirSync(path('real'))).toEqual(['a.md']);

    run('merge template.md link.md --write');
    expect(statSync(path('link.md')).mtimeMs).toBe(after.mtimeMs);
  },
);

test.each(['unpaired.md file.md', 'file.md unpaired.md'])('names the faulty one of %s', (files) => {
  expect(run(`merge ${files}`).stderr).toMatch(/^cmarkly: unpaired.md: /);
});

test.each(['merge a', 'merge a b --write --check', 'merge a - --write'])('refuses %s', (line) => {
  expect(run(line).status).toBe(2);
});

test('checks the flags of the options as a conversion does', () => {
  expect(run('merge a b --base-url x').stderr).toMatch(/^cmarkly: Invalid --base-url/);
});
