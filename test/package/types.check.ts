import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, inject, test } from 'vitest';
import { entries } from '../../scripts/build/entries.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { install, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'types');

beforeAll(() => install(cwd, ['--ignore-scripts', tarball, '@types/react@19.3.4']));

const nodeTypes = { types: ['node'], typeRoots: [fromRoot('node_modules/@types')] };

/** The errors in these files and in cmarkly's declarations. By default there are no global types. */
function errorsIn(files, settings) {
  write(cwd, files);
  const given = { strict: true, target: 'es2022', lib: ['es2022'], types: [], ...settings };
  const { options } = ts.convertCompilerOptionsFromJson(given, cwd);
  const program = ts.createProgram(
    Object.keys(files).map((name) => join(cwd, name)),
    options,
  );
  return program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(cwd))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}

// `math` is an option and a node type only through declaration merging.
const main = `import { parse, toHtml, toHtmlBuffer } from 'cmarkly';
  export const html: string = toHtml('a', { smart: true, math: true });
  export const bytes: Uint8Array = toHtmlBuffer('a');
  export const literals: string[] = parse('a').findAll('math').map((node) => node.literal);
  // @ts-expect-error
  toHtml('a', { math: 1 });
  // @ts-expect-error
  export const wrong: string = toHtmlBuffer('a');`;

test.each([
  ['use.cts', { module: 'node16' }],
  ['use.mts', { module: 'node16' }],
  ['use.ts', { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'] }],
  ['use.ts', { module: 'commonjs', moduleResolution: 'node10' }],
])("%s compiles with %j, without Node's types", (name, settings) => {
  expect(errorsIn({ [name]: main }, settings)).toEqual([]);
});

test("with Node's types, the bytes are a Buffer", () => {
  const more = `export const buffer: Buffer = toHtmlBuffer('a');
    toHtmlBuffer('a').toString('hex');`;
  expect(errorsIn({ 'use.mts': main + more }, { module: 'node16', ...nodeTypes })).toEqual([]);
});

const uses = {
  'cmarkly/build': `export const type: 'math' = entry.math('a').type;
    entry.paragraph(entry.math('a')).findAll('emoji');`,
  'cmarkly/hast': `entry.toHast('a', { math: true }).children;`,
  'cmarkly/incremental': `new entry.IncrementalRenderer({ math: true }).feed('a').blocks.join('');`,
  'cmarkly/mdast': `entry.fromMdast(entry.toMdast('a', { math: true })).findAll('math');`,
  'cmarkly/merge': `entry.merge('a', 'b', { math: true });`,
  'cmarkly/react': `export const components: entry.Components = { a: ({ href }) => href, math: ({ tex }) => tex };
    entry.Markdown({ children: 'a', options: { math: true }, components });`,
  'cmarkly/serve': `entry.markdownHandler({ root: '.', math: true });`,
};

test.each(entries.slice(1).flatMap((entry) => ['cts', 'mts'].map((kind) => ({ ...entry, kind }))))(
  '$specifier alone has the types of each syntax, in .$kind',
  ({ specifier, needsNode, kind }) => {
    expect(Object.keys(uses)).toContain(specifier);
    const text = `import * as entry from '${specifier}'; ${uses[specifier]}`;
    const settings = { module: 'node16', ...(needsNode && nodeTypes) };
    expect(errorsIn({ [`alone.${kind}`]: text }, settings)).toEqual([]);
  },
);

test('a class is one type through import and require', () => {
  const files = {
    'made.cts': "import { Markdown } from 'cmarkly'; export const made = new Markdown();",
    'taken.mts': `import type { Markdown } from 'cmarkly';
      import { made } from './made.cjs';
      export const taken: Markdown = made;`,
  };
  expect(errorsIn(files, { module: 'node16' })).toEqual([]);
});
