import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { bytesOf } from '../../support.ts';
import { failure, folderWith, success } from './command.ts';

const numbers = Array.from({ length: 200 }, (_, number) => number);
const { run, read, path } = folderWith({
  'docs/index.md': '[a](<sub/a b.md#top>) [b](other.md) [c](https://example.com/index.md)',
  'docs/sub/a b.md': '[up](../index.md?q)',
  'docs/.hidden/a.md': 'a',
  'docs/node_modules/a.md': 'a',
  'docs/a.png': '',
  'mixed/bad.md': bytesOf('\xff\xff\xff'),
  'mixed/good.md': 'a',
  'twins/a.md': 'a',
  'twins/a.markdown': 'a',
  'none/a.txt': '',
  ...Object.fromEntries(numbers.map((number) => [`many/${number}.md`, `*${number}*`])),
  // The main thread holds its first file until another thread has converted one.
  'thread.mjs': `import { existsSync, writeFileSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    export default async (document) => {
      if (!isMainThread) writeFileSync('worked', '');
      while (!existsSync('worked')) await new Promise((resolve) => setTimeout(resolve, 5));
      document.find('text').literal += '!';
    }`,
});

test('keeps the layout and the links, and skips what is hidden', () => {
  expect(run('docs --out-dir site')).toEqual(success(''));
  expect(readdirSync(path('site'), { recursive: true })).toHaveLength(3);
  expect(read('site/index.html').match(/(?<=href=")[^"]*/g)).toEqual([
    'sub/a%20b.html#top',
    'other.md',
    'https://example.com/index.md',
  ]);
  expect(read('site/sub/a b.html')).toContain('href="../index.html?q"');
});

test('gives links the prefix that ids have', () => {
  run('docs --out-dir github --preset github-file -s');
  expect(read('github/index.html')).toMatch(/^<!DOCTYPE.*"sub\/a%20b.html#user-content-top"/s);
});

test('reports a bad file, and goes on', () => {
  const { status, stderr } = run('mixed --out-dir out');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^cmarkly: mixed.bad.md: The input is not valid UTF-8.*\n$/);
  expect(readdirSync(path('out'))).toEqual(['good.html']);
});

test('does not let two files share an output', () => {
  expect(run('twins --out-dir twins').stderr).toContain('is already made from');
});

test('does not convert its own output', () => {
  for (const _ of [1, 2]) expect(run('twins --out-dir twins/copy -t markdown').status).toBe(0);
  expect(existsSync(path('twins/copy/copy'))).toBe(false);
});

test('says when there is nothing to convert', () => {
  expect(run('none --out-dir out')).toEqual(failure(1, 'none: It has no .md files.'));
  expect(run('--out-dir out').status).toBe(2);
});

test.runIf(availableParallelism() > 1)('runs filters on other threads', () => {
  expect(run('many --out-dir tex -t latex --filter thread.mjs')).toEqual(success(''));
  for (const number of numbers) expect(read(`tex/${number}.tex`)).toBe(`\\emph{${number}!}\n`);
});
