// Runs clang-format and clang-tidy on our C++. The addon's sources must have been built once.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cachedCondaPackages } from './support/cache.ts';
import { fromRoot, listFiles } from './support/files.ts';
import { isOnPath, main, mapInParallel, run, runAsync, runTool } from './support/run.ts';

const cwd = fromRoot();
const cmakeFolder = 'build/cmake';

/**
 * conda-forge's clang-tidy 22, or without micromamba the one on PATH. Versions before 22 also search
 * the system's headers, which takes four times as long. clang-22 brings the compiler's own headers.
 */
async function findTidy(): Promise<string> {
  if (!isOnPath('micromamba')) return 'clang-tidy';
  const tools = await cachedCondaPackages(['clang-tools=22.1.0', 'clang-22=22.1.0']);
  return join(tools, 'bin/clang-tidy');
}

/** Checks the files on all cores, and returns what clang-tidy said of those that failed. */
async function tidy(files: readonly string[], flags: readonly string[]): Promise<string[]> {
  const command = await findTidy();
  const findings = await mapInParallel(files, availableParallelism(), (file) =>
    runAsync(command, [...flags, '--quiet', '-p', cmakeFolder, file], { cwd }).then(
      () => [],
      (error: Error & { stdout?: string }) => [error.stdout || error.message],
    ),
  );
  return findings.flat();
}

await main(async (): Promise<void> => {
  // Files may be named, to check only those.
  const { values, positionals: named } = parseArgs({
    allowPositionals: true,
    options: { analyze: { type: 'boolean' } },
  });
  const all = listFiles(fromRoot('binding')).map((path) => `binding/${path}`);
  const files = (named.length > 0 ? named : all).filter((path) => /\.(c|cc|cpp|h)$/.test(path));

  run('clang-format', ['--dry-run', '--Werror', 'spec/upstream/addon.cc', ...files], { cwd });
  runTool('cmake-js/bin/cmake-js', ['configure', '--out', cmakeFolder, '--log-level=error'], cwd);
  // Clang's static analyzer follows each path through a function, and takes several times as long.
  const flags = values.analyze ? [] : ['--checks=-clang-analyzer-*'];
  const findings = await tidy(
    files.filter((path) => !path.endsWith('.h')),
    flags,
  );
  if (findings.length > 0) throw new Error(findings.join('\n'));
});
