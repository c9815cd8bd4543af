import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { fromJSON, toHtml, versions } from '../../../lib/index.ts';
import { builtCommand, bytesOf } from '../../support.ts';
import { failure, folderWith, success } from './command.ts';

const { cwd, run, read, write } = folderWith({
  'a.md': '# [a]',
  '-b.md': Buffer.from('\ufeffé\r\n\r\n[a]: /b\r\n', 'utf16le'),
  'latin.md': bytesOf('caf\xe9'),
  'long.md': 'a\n\n'.repeat(3e5),
  'front.md': '---\ntitle: T\n---\nb\n',
  'page.txt': '$title$|$seen$|$body$',
  'mistake.txt': '\n$if(a)$',
  'shout.mjs': `export default async (document, metadata, format) => {
    await new Promise((resolve) => setTimeout(resolve));
    document.find('text').literal += format;
    metadata.seen = (metadata.seen ?? metadata.title) + '!';
  }`,
  'throws.mjs': 'export default () => { throw new Error("no\\nway") }',
  'stalls.mjs': 'export default () => new Promise(() => {})',
  'empty.mjs': '',
  'code.txt': 'let a;\n',
});

describe('input', () => {
  test('front matter survives a rewrite as Markdown', () => {
    expect(run(['--to', 'markdown', 'front.md'])).toEqual(success('---\ntitle: T\n---\n\nb\n'));
  });

  test('renders standard input, safely', () => {
    expect(run([], '~a~ <b>')).toEqual(success('<p><del>a</del> <!-- raw HTML omitted --></p>\n'));
  });

  test('makes one document of files and -, each in its own encoding', () => {
    expect(run('a.md - -- -b.md', 'c')).toEqual(
      success('<h1><a href="/b">a</a></h1>\n<p>c</p>\n<p>é</p>\n'),
    );
  });

  test('drops the front matter of later files', () => {
    expect(run('--front-matter front.md front.md')).toEqual(success('<p>b</p>\n<p>b</p>\n'));
  });

  test('reports each bad file on a line, and writes nothing', () => {
    const { status, stdout, stderr } = run('no\nfile.md . latin.md a.md');
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr.split('\n')).toEqual([
      'cmarkly: no?file.md: no such file or directory',
      'cmarkly: .: illegal operation on a directory',
      expect.stringMatching(
        /^cmarkly: latin.md: .*--encoding windows-1252.*--invalid-utf8 replace/,
      ),
      '',
    ]);
  });

  test('refuses standard input past the limit', () => {
    expect(run('--max-input-bytes 3', 'four')).toEqual(
      failure(1, 'standard input: The input is over 3 bytes. Raise --max-input-bytes to allow it.'),
    );
  });
});

describe('output', () => {
  test.each([
    ['markdown', '*a*\n'],
    ['commonmark', '*a*\n'],
    ['text', 'a\n'],
    ['plaintext', 'a\n'],
    ['latex', '\\emph{a}\n'],
    ['man', expect.stringContaining('\\f[I]a')],
    ['xml', expect.stringContaining('<emph>')],
  ])('writes %s', (format, output) => {
    expect(run(['-t', format], '_a_')).toEqual(success(output));
  });

  test('writes JSON that fromJSON reads', () => {
    expect(toHtml(fromJSON(JSON.parse(run('--to=json', '_a_').stdout)))).toBe(toHtml('_a_'));
  });

  test('replaces the file of --output only with a result', () => {
    write('out.html', 'old');
    expect(run('latin.md -o out.html').status).toBe(1);
    expect(read('out.html')).toBe('old');
    expect(run('-o out.html', 'a')).toEqual(success(''));
    expect(read('out.html')).toBe('<p>a</p>\n');
    expect(run('-o no/out.html')).toEqual(failure(1, 'no/out.html: no such file or directory'));
  });

  test('replaces an input only with Markdown', () => {
    write('self.md', '* a');
    expect(run('self.md -o ./self.md').status).toBe(2);
    expect(run('self.md -o ./self.md -t markdown')).toEqual(success(''));
    expect(read('self.md')).toBe('- a\n');
  });

  test('writes all of a long output to a slow reader', async () => {
    const child = spawn(process.execPath, [builtCommand, 'long.md'], { cwd });
    await once(child.stdout, 'readable');
    await setTimeout(20);
    expect(await text(child.stdout)).toHaveLength('<p>a</p>\n'.length * 3e5);
  });

  test('is quiet when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [builtCommand, 'long.md'], { cwd });
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });

  test('prints its help and version', () => {
    expect(run('--help')).toEqual(success(expect.stringMatching(/^Usage.*--max-depth N/s)));
    expect(run('merge -h')).toEqual(success(expect.stringMatching(/^Usage.*--prefer/s)));
    expect(run('--version')).toEqual(
      success(`cmarkly ${versions.cmarkly} (cmark-gfm ${versions.cmarkGfm})\n`),
    );
  });

  test('exits with 2 for a wrong command line', () => {
    expect(run('--nope')).toEqual(failure(2, "Unknown option '--nope'. Try cmarkly --help."));
  });
});

describe('templates and filters', () => {
  const example = (name) =>
    new URL(`../../../examples/filters/${name}.js`, import.meta.url).pathname;

  test('runs filters in order, before the template', () => {
    expect(
      run('front.md --template page.txt --filter shout.mjs --filter shout.mjs -t text'),
    ).toEqual(success('T|T!!|btexttext'));
  });

  test('lays --metadata over the front matter', () => {
    expect(run('front.md --template page.txt -M title=a=b')).toEqual(success('a=b||<p>b</p>'));
  });

  test.each([
    ['--filter throws.mjs', 'a.md: throws.mjs: no?way'],
    ['--filter stalls.mjs', 'A filter never finished.'],
    ['--filter none.mjs', 'none.mjs: no such file or directory'],
    ['--filter empty.mjs', 'empty.mjs: The default export of a filter must be a function.'],
    [
      '--template mistake.txt',
      'mistake.txt: The template has a mistake on line 2: $if(a)$ has no $endif$.',
    ],
  ])('reports %s', (flags, line) => {
    expect(run(`a.md ${flags}`)).toEqual(failure(1, line));
  });

  test('include-code fills a block, but not from outside the folder', () => {
    const args = ['--filter', example('include-code'), '-t', 'text'];
    expect(run(args, '```js file=code.txt\n```')).toEqual(success('let a;\n'));
    expect(run(args, '```js file=../a\n```').stderr).toContain('outside the working folder');
  });

  test('promote-title makes the first heading the title', () => {
    const args = ['--filter', example('promote-title'), '--template', 'page.txt'];
    expect(run(args, '# `*a*`\n## b')).toEqual(success('*a*||<h1>b</h1>'));
  });
});

test.each(['+++\ntitle = [{a = 1}]\n+++\n', '---\ntitle: [{toString: 1}]\n---\n'])(
  'a page can be made from %j',
  (text) => expect(run('-s', text).stdout).toContain('<title>true</title>'),
);
