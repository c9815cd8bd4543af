// Runs clang-format and clang-tidy on our C++. The addon's sources must have been built once.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { fromRoot, listFiles } from './support/files.ts';
import { main, run, runTool } from './support/run.ts';

const cwd = fromRoot();
const cmakeFolder = 'build/cmake';

/** Checks the files on all cores, and returns what clang-tidy said of those that failed. */
async function tidy(files: readonly string[]): Promise<string[]> {
  const findings: string[] = [];
  const queue = files.values();
  const drain = async (): Promise<void> => {
    for (const file of queue) {
      await promisify(execFile)('clang-tidy', ['--quiet', '-p', cmakeFolder, file], { cwd }).catch(
        (error: Error & { stdout?: string }) => findings.push(error.stdout || error.message),
      );
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
  return findings;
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
