import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, inject } from 'vitest';
import { run } from '../../scripts/support/run.ts';
import { testInstalled } from './installed.ts';
import { install, newestTools } from './tarball.ts';

const { scratch, tarball } = inject('packed');

// A network namespace of its own has no network at all. Where one cannot be had, npm is told to
// do without.
function withoutNetwork(command) {
  const isolated = ['unshare', '--map-root-user', '--net'];
  const available = spawnSync(isolated[0], [...isolated.slice(1), 'true']).status === 0;
  return [...(available ? isolated : []), ...command, '--offline'];
}

/** The manual's commands, with npm 12 and the newest Node, whose headers make it compile as C++20. */
async function buildFromSource(cwd) {
  const { npm, env } = await newestTools();
  install(cwd, [tarball], { npm, env });
  const runOffline = (args, variables = {}) => {
    const [command, ...rest] = withoutNetwork([...npm, ...args]);
    run(command, rest, { cwd, env: { ...env, ...variables } });
  };
  runOffline(['install-scripts', 'approve', 'cmarkly']);
  // The checkout's own build is the optimised one, and leaving that out here halves the time.
  const quickly = { JOBS: 'max', CFLAGS: '-O0', CXXFLAGS: '-O0' };
  runOffline(['rebuild', 'cmarkly'], { ...quickly, npm_config_build_from_source: 'true' });
}

describe.each([
  { name: 'the tarball', setUp: (cwd) => install(cwd, [tarball]) },
  {
    name: 'the tarball, with no scripts',
    setUp: (cwd) => install(cwd, ['--ignore-scripts', tarball]),
  },
  { name: 'the tarball, built from source', setUp: buildFromSource, binary: 'build/Release/' },
])('installed from $name', ({ name, setUp, binary = 'prebuilds/' }) => {
  const cwd = join(scratch, name.replace(/\W+/g, '-'));
  beforeAll(() => setUp(cwd));
  testInstalled(cwd, binary);
});
