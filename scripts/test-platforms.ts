// Checks the release binaries as the tarball delivers them: see docs/contributors/contributing.md.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareSources } from './build/addon.ts';
import { type Host, hosts, requireDebianPackages } from './platforms/hosts.ts';
import { inspect } from './platforms/inspect.ts';
import { probeName, writeKit } from './platforms/kit.ts';
import { checkNeon } from './platforms/neon.ts';
import { isReleased, sourceStamp } from './release/prebuilds.ts';
import { chooseTargets, type Target } from './release/targets.ts';
import { withTemporaryFolder } from './support/files.ts';
import { describeError, main, run } from './support/run.ts';

type Check = readonly [name: string, run: () => void | Promise<void>];

// Only a guard against hangs.
const timeout = 600_000;

function hostsOf(target: Target): Host[] {
  return hosts.filter((host) => host.target === target.name);
}

async function probe(host: Host, target: Target, kit: string): Promise<void> {
  const { command, env } = await host.prepare();
  const [program, ...args] = command;
  const options = { cwd: kit, env: { ...process.env, ...env }, timeout };
  const printed = run(program, [...args, probeName], options);
  const expected = `Passed with ${target.path}\nVector level: ${host.vectorLevel ?? ''}`;
  if (!printed.includes(expected)) throw new Error(`Expected:\n${expected}\nGot:\n${printed}`);
}

function checksOf(target: Target, kit: string): Check[] {
  const binary = join(kit, 'node_modules/cmarkly', target.path);
  const checks: Check[] = [
    ['exports and libraries', () => inspect(target, binary)],
    ...hostsOf(target).map((host): Check => [host.name, () => probe(host, target, kit)]),
  ];
  if (target.name === 'linux-arm64-glibc') checks.push(['NEON routines', () => checkNeon(target)]);
  return checks;
}

async function checkAll(targets: readonly Target[], kit: string): Promise<void> {
  await writeKit(kit);
  const counts = { passed: 0, failed: 0 };
  for (const target of targets) {
    for (const [name, check] of checksOf(target, kit)) {
      try {
        await check();
        counts.passed++;
        console.log(`ok      ${target.name}: ${name}`);
      } catch (error) {
        counts.failed++;
        console.log(`FAILED  ${target.name}: ${name}\n${describeError(error)}`);
      }
    }
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  if (counts.failed > 0) process.exitCode = 1;
}

await main(async (): Promise<void> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { keep: { type: 'string' } },
  });
  const targets = chooseTargets(positionals);
  requireDebianPackages(['llvm', ...targets.flatMap(hostsOf).flatMap((it) => it.debianPackages)]);

  await prepareSources();
  const stamp = sourceStamp();
  const missing = targets.filter(({ path }) => !isReleased(path, stamp)).map(({ name }) => name);
  if (missing.length > 0) {
    throw new Error(
      `Some binaries are missing or outdated. Run: npm run release -- ${missing.join(' ')}`,
    );
  }

  if (values.keep === undefined) await withTemporaryFolder((kit) => checkAll(targets, kit));
  else await checkAll(targets, resolve(values.keep));
});
