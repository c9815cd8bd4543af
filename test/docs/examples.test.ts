// The manual's examples, in a project that has the built package installed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as library from '../../lib/index.ts';
import { examplesIn, withAssertions } from './examples.ts';
import { pages, read, root } from './pages.ts';

const prelude = read('test/docs/prelude.ts');
const preludeNames = [
  ...Object.keys(library),
  ...[...prelude.matchAll(/^export (?:const (\w+)|\{ (.*) \})/gm)].map(([, a, b]) => a ?? b),
];
const examples = pages.flatMap((page) => examplesIn(page, read(page), preludeNames));

const faults = [
  ['toHtml("a", { smart: 1 });', /not assignable/],
  ['import "cmarkly";\ntoHtml("a");', /Cannot find name 'toHtml'/],
  ['toHtml("a", { maxInputBytes: 0 });', /MarkdownError/],
  ['toHtml("a"); // "b"', /strictly deep-equal/],
  ['await toHtmlBatch(["a"]);\n// [\n//   "b",\n// ]', /strictly deep-equal/],
  ['toHtml("a"); // "b', /not a literal/],
  ['for (const _ of []) toHtml("a"); // "b"', /never reached/],
].map(([code, problem], index) => {
  const [example] = examplesIn(`fault${index}`, `~~~ts\n${code}\n~~~`, preludeNames);
  return { ...example, problem };
});
const all = [...examples, ...faults];

const outer = mkdtempSync(join(tmpdir(), 'cmarkly-docs-'));
const project = join(outer, 'project');
const write = (name, content) => writeFileSync(join(project, name), content);
const sourceOf = ({ stem, extension }) => `${stem}.${extension}`;
let program: ts.Program;
let outcomes: Record<string, string | null>;

function makeProject() {
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'), 'junction');
  symlinkSync(root, join(project, 'node_modules/cmarkly'), 'junction');
  write('package.json', '{ "type": "module" }');
  write('prelude.ts', prelude);
  write('untyped.d.ts', "declare module 'express';");
  for (const example of all) write(sourceOf(example), example.code);
}

function compile() {
  const settings = {
    strict: true,
    noUncheckedIndexedAccess: true,
    checkJs: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023'],
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  const { options } = ts.convertCompilerOptionsFromJson(settings, project);
  const files = ['untyped.d.ts', ...all.map(sourceOf)].map((name) => join(project, name));
  return ts.createProgram(files, options);
}

function run() {
  write('prelude.js', withAssertions(prelude).script);
  write('runner.js', read('test/docs/runner.ts'));
  const list = all.map(({ stem, code }) => {
    const { script, count } = withAssertions(code);
    write(`${stem}.mjs`, script);
    return { stem, count };
  });
  write('examples.json', JSON.stringify(list));
  const env = { ...process.env, PORT: '0' };
  execFileSync(process.execPath, ['runner.js'], { cwd: project, env, timeout: 60_000 });
  return JSON.parse(readFileSync(join(project, 'outcomes.json'), 'utf8'));
}

/** What the compiler and the run have against an example. */
function problemsOf(example) {
  const file = program.getSourceFile(join(project, sourceOf(example)));
  const untypedParameter = 7006;
  const typeErrors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]
    .filter(({ code }) => example.extension === 'ts' || code !== untypedParameter)
    .map(({ start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `Line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  const outcome = outcomes[example.stem];
  return outcome === null ? typeErrors : [...typeErrors, outcome];
}

beforeAll(() => {
  makeProject();
  program = compile();
  outcomes = run();
}, 120_000);

afterAll(() => rmSync(outer, { recursive: true }));

test.each(examples.map((example) => [example.name, example]))(
  '%s compiles, runs and gives what it states',
  (_name, example) => expect(problemsOf(example)).toEqual([]),
);

test.each(faults)('a wrong example is caught: $problem', (fault) => {
  expect(problemsOf(fault).join('\n')).toMatch(fault.problem);
});
