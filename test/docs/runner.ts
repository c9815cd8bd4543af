// Runs in the project that examples.test.ts makes. It imports each example in turn, in a fresh
// folder of sample files, and writes each one's error, or null, to outcomes.json.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readme, text } from './prelude.js';

const samples = {
  'README.md': readme,
  'notes.md': text,
  'template/README.md': `${readme}\n## Licence\n\nMIT\n`,
  'docs/index.md': text,
  'page.html': '<main>$body$</main>',
};

const project = process.cwd();
const outcomes = {};
for (const { stem, count } of JSON.parse(readFileSync('examples.json', 'utf8'))) {
  const folder = join(project, 'folders', stem);
  for (const [path, content] of Object.entries(samples)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  process.chdir(folder);
  const reached = new Set();
  globalThis.assertStated = (index, actual, stated) => {
    reached.add(index);
    deepStrictEqual(actual, stated);
  };
  try {
    await import(`./${stem}.mjs`);
    strictEqual(reached.size, count, 'A stated result was never reached');
    outcomes[stem] = null;
  } catch (error) {
    outcomes[stem] = String(error);
  }
}
writeFileSync(join(project, 'outcomes.json'), JSON.stringify(outcomes));
// An example may have left a server listening.
process.exit(0);
