// After a link to a folder, `..` is the parent of the link's target.
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, success } from './command.ts';

const { path, run, read } = folderWith({
  'a.md': 'a',
  'far/inner/keep': '',
  't.html': 'other',
  't.md': '* other\n',
  'far/t.md': '* meant\n',
  'docs/b.md': '* other\n',
  'far/docs/b.md': '* meant\n',
});
symlinkSync('far/inner', path('dirlink'));
symlinkSync('dirlink/../t.html', path('out.html'));
symlinkSync('dirlink/../t.md', path('link.md'));

test('--output writes where the link leads', () => {
  expect(run('a.md -o out.html')).toEqual(success(''));
  expect([read('far/t.html'), read('t.html')]).toEqual(['<p>a</p>\n', 'other']);
});

test('--write replaces the files that were read', () => {
  expect(run('format --write link.md dirlink/../docs').status).toBe(0);
  expect(['far/t.md', 'far/docs/b.md'].map((name) => read(name))).toEqual(
    Array(2).fill('- meant\n'),
  );
  expect(['t.md', 'docs/b.md'].map((name) => read(name))).toEqual(Array(2).fill('* other\n'));
});

test('--out-dir is where the system says', () => {
  expect(run('a.md --out-dir dirlink/../site').status).toBe(0);
  expect(read('far/site/a.html')).toBe('<p>a</p>\n');
});
