// Writes the type declarations in dist/. They are declared once, as CommonJS, which both kinds of
// module can import. A class is then the same type through `import` and through `require`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fromRoot, withTemporaryFolder } from '../support/files.ts';
import { runTool } from '../support/run.ts';
import { type Entry, entries } from './entries.ts';

const relativeImport = /(?<=(?:from |import[ (]|declare module )['"])(\.[^'"]*)\.ts(?=['"])/g;

// Our options name `AbortSignal`, which only the DOM's types or Node's declare. This empty interface
// lets a project with neither compile, and merges with the real one where that exists.
const globals = 'declare global {\n  interface AbortSignal {}\n}\n';

function write(path: string, text: string): void {
  mkdirSync(dirname(fromRoot('dist', path)), { recursive: true });
  writeFileSync(fromRoot('dist', path), text);
}

function moduleOf({ source }: Entry): string {
  return source.replace(/^lib\/|\.ts$/g, '');
}

/** Copies into dist/types/ the declarations that the entries reach. */
function copyReachable(folder: string): void {
  const modules = new Set(entries.map(moduleOf));
  for (const module of modules) {
    const text = readFileSync(join(folder, `${module}.d.ts`), 'utf8');
    const rewritten = text.replace(relativeImport, (_, path: string) => {
      modules.add(posix.join(posix.dirname(module), path));
      return `${path}.cjs`;
    });
    write(`types/${module}.d.cts`, /\bAbortSignal\b/.test(text) ? rewritten + globals : rewritten);
  }
}

function declareEntry(entry: Entry, hasDefault: boolean): void {
  const path = `./${posix.relative(posix.dirname(entry.name), `types/${moduleOf(entry)}.cjs`)}`;
  const named = `export * from '${path}';\n`;
  // A default import of CommonJS means one thing in Node.js and another in a bundler.
  const unnamed = `import entry = require('${path}');\nexport default entry.default;\n`;
  for (const extension of ['d.ts', 'd.cts']) {
    write(`${entry.name}.${extension}`, hasDefault ? named + unnamed : named);
  }
}

/** Writes the declarations. `exportsOf` gives the names that an entry exports at run time. */
export async function declare(exportsOf: (entry: Entry) => readonly string[]): Promise<void> {
  await withTemporaryFolder((folder) => {
    const args = ['--project', 'tsconfig.build.json', '--outDir', folder];
    runTool('typescript/bin/tsc', args, fromRoot());
    copyReachable(folder);
  });
  for (const entry of entries) declareEntry(entry, exportsOf(entry).includes('default'));
}
