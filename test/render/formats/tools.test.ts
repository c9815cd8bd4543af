// The output, read by the programs that it is for. Each test is skipped without its program.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { toLatex, toMan, toXml } from '../../../lib/index.ts';
import { specExamples } from '../../../spec/examples.ts';
import { unsanitizedEnv } from '../../support.ts';
import { allSyntax, sample } from '../../syntax/support.ts';

const folder = mkdtempSync(join(tmpdir(), 'cmarkly-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, args, input) =>
  spawnSync(program, args, {
    cwd: folder,
    env: unsanitizedEnv,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
const succeeds = (program, ...args) => run(program, args).status === 0;

const asEntities = (text) => text.replace(/./gs, (character) => `&#${character.charCodeAt(0)};`);
const markup = ['\\end{verbatim}', '^^5c', '%#$&_~}{[*', '.so a\n\n.so b', 'T{@=', '\x01\uFFFF'];
const documents = [
  ...new Set(specExamples().map(({ markdown }) => markdown)),
  ...markup.flatMap((literal) => {
    const text = asEntities(literal);
    const link = `[${text}](<http://a/${text}> "${text}")`;
    return [
      `#### ${text}\n${link}\\\n${text} ![${text}](<${text}.png>) [a](<#${text}>)`,
      `- # ${link}\n  - # *${text}*\n\n    |${text}|\n    |-|\n    |${text}[^n]|\n\n[^n]: ${text}`,
      `\`\`\`\n${literal}\n\`\`\``,
    ];
  }),
  `${'> - 30. '.repeat(20)}a`,
  `${'*a **b '.repeat(200)}c${'** d*'.repeat(200)}`,
];
const furtherDocuments = [
  sample,
  ...['^', '~', '__', '||'].flatMap((marker) => {
    const span = (text) => marker + text + marker;
    return [
      `# ${span('a [b](http://c/%#) `d`')}\n${span('a\\\nb <http://c/%#>')}\n: ${span('[^n]')}\n\n[^n]: a`,
      `| a |\n|-|\n| ${span('b')} |\n\n${span('![a](b.png)')} ${span('a\\\nb')}\n===`,
      `${`${marker}a `.repeat(200)}b${` c${marker}`.repeat(200)}`,
    ];
  }),
  'a\\\nb\n: # c\n: \n\n>>>\n>>>\n\n- [[.a]]\n  : \\[b\\] \\-\\-\n\n\\.so a',
  `a\n${Array.from({ length: 20 }, (_, depth) => `${'  '.repeat(depth)}: a\n`).join('')}`,
];

const writeAll = (write, options) => [
  ...documents.map((markdown) => write(markdown, options)),
  ...furtherDocuments.map((markdown) => write(markdown, { ...allSyntax, ...options })),
];

test.skipIf(!succeeds('xmllint', '--version'))('xmllint finds the XML well formed', () => {
  const files = writeAll(toXml).map((xml, index) => {
    writeFileSync(join(folder, `${index}.xml`), xml);
    return `${index}.xml`;
  });
  expect(run('xmllint', ['--noout', '--nonet', '--huge', ...files]).stderr).toBe('');
});

test.skipIf(!succeeds('groff', '-k', '-t', '-man', '-z'))('groff reads the man pages', () => {
  const body = writeAll(toMan, { width: 20 }).join('');
  const page = `.TH A 1\n.ftr C CR\n${body}`;
  const args = ['-k', '-t', '-man', '-Tutf8', '-rLL=500n', '-ww', '-z'];
  expect(run('groff', args, page)).toMatchObject({ status: 0, stderr: '' });
});

test.skipIf(!succeeds('kpsewhich', 'float.sty'))(
  'pdflatex compiles the LaTeX with the documented preamble',
  () => {
    const manual = readFileSync(
      new URL('../../../docs/reference/formats.md', import.meta.url),
      'utf8',
    );
    const [, preamble] = /```latex\n(.*?)```/s.exec(manual);
    const body = writeAll(toLatex).join('\n');
    const withoutFiles = '\\renewcommand{\\includegraphics}[1]{image}';
    const source = `${preamble}${withoutFiles}\\begin{document}\n${body}\\end{document}\n`;
    writeFileSync(join(folder, 'all.tex'), source);
    const { status, stdout } = run('pdflatex', ['-draftmode', '-interaction=nonstopmode', 'all']);
    expect(stdout.match(/^! .*/gm)).toBeNull();
    expect(status).toBe(0);
  },
  60_000,
);
