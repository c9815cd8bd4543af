import { describe, expect, test } from 'vitest';
import { failure, folderWith, success } from './command.ts';

const [untidy, tidy] = ['Title\n=====\n* é\n', '# Title\n\n- é\n'];
const crlf = (text) => text.replaceAll('\n', '\r\n');
const head = '---\na:   1 # why\n...\n';
/** The ways in which a file is saved, each of which must stay. */
const forms = {
  'docs/bom.md': (text) => `\ufeff${crlf(head)}\r\n${crlf(text)}`,
  'docs/deep/cr.md': (text) => text.replaceAll('\n', '\r'),
  'docs/wide.md': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};
const { run, read } = folderWith({
  ...Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(untidy)])),
  'docs/tidy.md': tidy,
  'docs/node_modules/other.md': untidy,
  'legacy.md': Buffer.from(untidy, 'latin1'),
  'one.md': untidy,
});

test('it prints one file', () => {
  expect(run('format one.md')).toEqual(success(tidy));
  expect(run('format - --line-ending crlf --numbering same', '1. a\n2. b\n')).toEqual(
    success('1. a\r\n1. b\r\n'),
  );
});

test('--check lists what --write then changes', () => {
  expect(run('format --check docs docs/bom.md')).toEqual({
    status: 1,
    stdout: `${Object.keys(forms).join('\n')}\n`,
    stderr: '',
  });
  expect(run('format --write docs')).toEqual(success(''));
  for (const [name, form] of Object.entries(forms)) {
    expect(read(name, 'hex')).toBe(Buffer.from(form(tidy)).toString('hex'));
  }
  expect(run('format --check docs')).toEqual(success(''));
});

test('a file that fails is left alone, and does not stop the others', () => {
  const { status, stderr } = run('format -w legacy.md one.md');
  expect([status, read('one.md'), read('legacy.md', 'latin1')]).toEqual([1, tidy, untidy]);
  expect(stderr).toContain('legacy.md');
  expect(run('format -w --encoding latin1 legacy.md')).toEqual(success(''));
  expect(read('legacy.md', 'latin1')).toBe(tidy);
});

test.each([
  ['format docs', 'A folder or several files need --check or --write.'],
  ['format --check -w docs', 'Use only one of --write and --check.'],
  ['format -w -', 'Standard input cannot be written.'],
  ['format', 'format takes files or folders, or - for standard input.'],
])('%s is refused', (args, message) => {
  expect(run(args)).toEqual(failure(2, message));
});

describe('--exclude', () => {
  const names = ['NEWS.md', 'docs/NEWS.md', 'docs/a.md', 'docs/api/b.gen.md', 'docs/api/c.md'];
  const site = folderWith(Object.fromEntries(names.map((name) => [name, untidy])));

  test.each([
    ['. --exclude NEWS.md --exclude *.gen.md', ['docs/a.md', 'docs/api/c.md']],
    ['. --exclude ./NEWS.md --exclude api/', ['docs/NEWS.md', 'docs/a.md']],
    ['docs --exclude docs/api/** --exclude news.md', ['docs/NEWS.md', 'docs/a.md']],
    ['docs --exclude api/*.md --exclude !c.md', ['docs/NEWS.md', 'docs/a.md', 'docs/api/c.md']],
    ['NEWS.md docs/api/c.md --exclude api', ['NEWS.md']],
    ['docs --exclude *.md', []],
  ])('format --check %s', (line, listed) => {
    const stdout = listed.map((name) => `${name}\n`).join('');
    const status = Number(listed.length > 0);
    expect(site.run(`format --check ${line}`)).toEqual({ status, stdout, stderr: '' });
  });

  test('works in a folder elsewhere, and prints an excluded file as it is', () => {
    const args = ['format', '--check', site.path('docs'), '--exclude', 'api', '--exclude', 'N*'];
    expect(run(args).stdout).toBe(`${site.path('docs/a.md')}\n`);
    expect(run(['format', site.path('NEWS.md'), '--exclude', 'N*'])).toEqual(success(untidy));
  });
});
