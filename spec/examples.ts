// Reads the examples of the CommonMark spec and of cmark-gfm's tests, with the options of each.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Options } from '../lib/index.ts';
import { gfmExtensions } from '../lib/options/presets.ts';
import { fromRoot } from '../scripts/support/files.ts';

/** One example of a spec, or of cmark-gfm's tests. */
export interface Example {
  /** The name of its file in `exampleFiles`. */
  readonly file: string;
  /** Its number in that file, counted from 1. */
  readonly number: number;
  readonly section: string;
  readonly markdown: string;
  readonly html: string;
  /** The options under which `markdown` should give `html`. */
  readonly options: Options;
}

interface ExampleFile {
  readonly path: string;
  readonly options: Options;
}

function switches(names: readonly string[], on: boolean): Options {
  return Object.fromEntries(names.map((name) => [name, on]));
}

/** cmark-gfm runs its tests with no extension but those that a file or an example asks for. */
function archiveFile(name: string, options: Options = {}): ExampleFile {
  return {
    path: fromRoot('deps/cmark-gfm/test', `${name}.txt`),
    options: { preset: 'gfm', ...switches(gfmExtensions, false), ...options },
  };
}

const allExtensions = switches(gfmExtensions, true);

/** The files of examples. The archive's have the options that its test/CMakeLists.txt gives. */
export const exampleFiles: Readonly<Record<string, ExampleFile>> = {
  commonmark: {
    path: createRequire(import.meta.url).resolve('commonmark-spec/spec.txt'),
    options: { preset: 'commonmark' },
  },
  gfm: archiveFile('spec'),
  extensions: archiveFile('extensions', allExtensions),
  'table-styles': archiveFile('extensions-table-prefer-style-attributes', {
    ...allExtensions,
    tableStyleAttributes: true,
  }),
  'full-info-string': archiveFile('extensions-full-info-string', { fullInfoString: true }),
  'smart-punctuation': archiveFile('smart_punct', { smart: true }),
  regression: archiveFile('regression'),
};

// It looks for `\n`, since `^` and `$` would also match at the carriage returns that some examples hold.
const exampleOrHeading =
  /(?<=\n)(?:`{32} example([^\n]*)\n(.*?)(?<=\n)\.\r?\n(.*?)(?<=\n)`{32}|#+ ([^\n]*))/gs;

function readExamples(file: string, { path, options }: ExampleFile): Example[] {
  const text = readFileSync(path, 'utf8').replaceAll('→', '\t');
  const examples: Example[] = [];
  let section = '';
  for (const [, tags = '', markdown = '', html = '', heading] of text.matchAll(exampleOrHeading)) {
    if (heading !== undefined) {
      section = heading.trim();
      continue;
    }
    // The two task list examples are tagged "disabled" instead of their extension's name.
    const names = tags.replace('disabled', 'tasklist').match(/\w+/g) ?? [];
    examples.push({
      file,
      number: examples.length + 1,
      section,
      markdown,
      html: html.replaceAll('\r\n', '\n'),
      options: { unsafe: true, ...options, ...switches(names, true) },
    });
  }
  return examples;
}

/** Every example of CommonMark 0.31.2 and of cmark-gfm's test folder, in order. */
export function specExamples(): Example[] {
  return Object.entries(exampleFiles).flatMap(([name, file]) => readExamples(name, file));
}
