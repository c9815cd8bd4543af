// Runs clang-format and clang-tidy on our C++. The addon's sources must have been built once.
import { availableParallelism } from 'node:os';
import { fromRoot, listFiles } from './support/files.ts';
import { main, mapInParallel, run, runAsync, runTool } from './support/run.ts';

const cwd = fromRoot();
const cmakeFolder = 'build/cmake';

/** Checks the files on all cores, and returns what clang-tidy said of those that failed. */
async function tidy(files: readonly string[]): Promise<string[]> {
  const findings = await mapInParallel(files, availableParallelism(), (file) =>
    runAsync('clang-tidy', ['--quiet', '-p', cmakeFolder, file], { cwd }).then(
      () => [],
      (error: Error & { stdout?: string }) => [error.stdout || error.message],
    ),
  );
  return findings.flat();
}

await main(async (): Promise<void> => {
  // Files may be named, to check only those.
  const named = process.argv.slice(2);
  const all = listFiles(fromRoot('binding')).map((path) => `binding/${path}`);
  const files = (named.length > 0 ? named : all).filter((path) => /\.(c|cc|cpp|h)$/.test(path));

  run('clang-format', ['--dry-run', '--Werror', 'spec/upstream/addon.cc', ...files], { cwd });
  runTool('cmake-js/bin/cmake-js', ['configure', '--out', cmakeFolder, '--log-level=error'], cwd);
  const findings = await tidy(files.filter((path) => !path.endsWith('.h')));
  if (findings.length > 0) throw new Error(findings.join('\n'));
});
