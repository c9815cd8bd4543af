import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { engineName, native } from '../../lib/engine/native.ts';
import { sources } from '../../scripts/generate/sources.ts';
import { fromRoot, withTemporaryFolder } from '../../scripts/support/files.ts';

test.skipIf(process.platform === 'win32' || engineName === 'wasm')(
  'each vector routine agrees with the scalar one at every length and alignment',
  () =>
    withTemporaryFolder((folder) => {
      const [compiler, ...compilerFlags] = (process.env.CXX ?? 'c++').split(' ');
      const program = join(folder, 'vector_check');
      const files = sources.core.filter((path) => path.startsWith('binding/base/vector/'));
      const flags = ['-std=c++17', '-O2', '-Ibinding', '-Igenerated', '-o', program];
      execFileSync(
        compiler,
        [...compilerFlags, ...flags, 'test/binding/vector_check.cc', ...files],
        {
          cwd: fromRoot(),
        },
      );
      expect(execFileSync(program, { encoding: 'utf8' })).toContain(`${native.vectorLevel} agrees`);
    }),
  120_000,
);
