import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { versions } from '../../lib/index.ts';
import { builtCommand, bytesOf } from '../support.ts';

const cwd = mkdtempSync(join(tmpdir(), 'cmarkly-'));
afterAll(() => rmSync(cwd, { recursive: true }));
for (const [name, content] of Object.entries({
  'a.md': '# a',
  '-b.md': Buffer.from('\ufeffé\r\n', 'utf16le'),
  'latin.md': bytesOf('caf\xe9'),
  'long.md': 'a\n\n'.repeat(3e5),
})) {
  writeFileSync(join(cwd, name), content);
}

function run(args, input = '') {
  const options = { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 24 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCommand, ...args], options);
  return { status, stdout, stderr };
}

const success = (stdout) => ({ status: 0, stdout, stderr: '' });

test('renders standard input, safely', () => {
  expect(run([], '~a~ <b>')).toEqual(success('<p><del>a</del> <!-- raw HTML omitted --></p>\n'));
});

test('renders files and - in order, each in its own encoding', () => {
  expect(run(['a.md', '-', '--', '-b.md'], 'c')).toEqual(
    success('<h1>a</h1>\n<p>c</p>\n<p>é</p>\n'),
  );
});

test('writes all of a long output', () => {
  expect(run(['long.md']).stdout).toHaveLength('<p>a</p>\n'.length * 3e5);
});

test('reports each bad file on a line, and goes on', () => {
  const { status, stdout, stderr } = run(['no\nfile.md', '.', 'latin.md', 'a.md']);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '<h1>a</h1>\n' });
  expect(stderr.split('\n')).toEqual([
    'cmarkly: no?file.md: no such file or directory',
    'cmarkly: .: illegal operation on a directory',
    expect.stringMatching(/^cmarkly: latin.md: .*not valid UTF-8 at byte offset 3/),
    '',
  ]);
});

test('refuses standard input past the limit', () => {
  const { status, stderr } = run([], Buffer.alloc(65 * 2 ** 20, 'a'));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^cmarkly: standard input: .*maxInputBytes.*\n$/);
});

test('exits with 2 for an unknown flag', () => {
  const stderr = "cmarkly: Unknown option '--nope'. Try cmarkly --help.\n";
  expect(run(['--nope'])).toEqual({ status: 2, stdout: '', stderr });
});

test('prints its help and version', () => {
  expect(run(['--help'])).toEqual(success(expect.stringMatching(/^Usage: cmarkly/)));
  expect(run(['--version'])).toEqual(
    success(`cmarkly ${versions.cmarkly} (cmark-gfm ${versions.cmarkGfm})\n`),
  );
});

test('is quiet when the reader closes the pipe', async () => {
  const child = spawn(process.execPath, [builtCommand, 'long.md', 'long.md'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
