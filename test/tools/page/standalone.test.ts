import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unsanitizedEnv } from '../../support.ts';
import { folderWith } from '../cli/command.ts';

const sample = readFileSync(new URL('sample.md', import.meta.url), 'utf8');
const { cwd, run } = folderWith({});
const has = (program) => spawnSync(program, ['--version']).status === 0;
const standalone = (format, input = sample) =>
  run(`--toc --preset github-file -t ${format}`, input).stdout;

test('an HTML page has its metadata escaped, and loads nothing', () => {
  const page = standalone('html');
  expect(page).toContain('<title>The tool &amp; &quot;its&quot; 100% &lt;manual&gt;</title>');
  expect(page).toContain('<h1>The <em>tool</em> &amp;');
  expect(page).toContain('<meta name="author" content="Zoë, B. Ee">');
  expect(page).toContain('<a href="#user-content-lists">');
  expect(page).toContain('prefers-color-scheme: dark');
  expect(page).not.toMatch(/<script|<link|url\(|@import/);
});

test('--standalone implies front matter, unless that is turned off', () => {
  expect(run('-s -t text', '---\ntitle: A\n---\nb').stdout).toBe('A\n\nb\n');
  expect(run('-s --no-front-matter', '---\ntitle: A\n---').stdout).toContain('<h2>title: A</h2>');
});

test.runIf(has('pdflatex')).each([sample, ''])('pdflatex compiles document %#', (input) => {
  run('--toc --preset github-file -t latex -o a.tex', input);
  const args = ['-halt-on-error', '-interaction=nonstopmode', 'a.tex'];
  expect(spawnSync('pdflatex', args, { cwd, encoding: 'utf8' }).stdout).toContain('Output written');
});

test.runIf(has('groff')).each(['utf8', 'ps'])('groff has no warning for %s', (device) => {
  const options = { input: standalone('man'), encoding: 'utf8', env: unsanitizedEnv };
  const { stdout, stderr } = spawnSync('groff', ['-t', '-man', '-ww', `-T${device}`], options);
  expect(stderr).toBe('');
  if (device === 'utf8') expect(stdout).toMatch(/^The tool & "its" 100% .*\(7\).*café”, 日本/s);
});
