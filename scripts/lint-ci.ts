// Runs shellcheck on the scripts in .ci/, and actionlint on the workflows.
import { join } from 'node:path';
import { cachedCondaPackages } from './support/cache.ts';
import { fromRoot, listFiles } from './support/files.ts';
import { main, run } from './support/run.ts';

const filesIn = (folder: string): string[] =>
  listFiles(fromRoot(folder)).map((name) => `${folder}/${name}`);

await main(async (): Promise<void> => {
  const tools = await cachedCondaPackages(['actionlint=1.7.12', 'shellcheck=0.11.0']);
  const shellcheck = join(tools, 'bin/shellcheck');
  const options = { cwd: fromRoot() };
  run(shellcheck, filesIn('.ci'), options);
  const workflows = filesIn('.github/workflows');
  run(join(tools, 'bin/actionlint'), ['-shellcheck', shellcheck, ...workflows], options);
});
