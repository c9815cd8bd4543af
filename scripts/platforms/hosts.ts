// The runtimes in which a Linux x64 machine can load each binary.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached, cachedPackage, fromCache } from '../support/cache.ts';
import { cachedNode, nodeVersions } from '../support/node-versions.ts';
import { run } from '../support/run.ts';

/** A command, to which a script's path is added. */
interface Launch {
  readonly command: readonly [string, ...string[]];
  readonly env?: Readonly<Record<string, string>>;
}

/** A JavaScript runtime, and the emulator under it if it needs one. */
export interface Host {
  readonly name: string;
  /** The target whose binary it must load. */
  readonly target: string;
  /** The vector routines that it must choose, where the processor is an emulated one. */
  readonly vectorLevel?: string;
  readonly debianPackages: readonly string[];
  /** Downloads it, if it is not in the cache. */
  prepare(): Promise<Launch>;
}

const emulatedNodeVersion = nodeVersions[22];
const bunVersion = '1.5.0';
const denoVersion = '2.9.6';

/** Runs a program for Linux arm64 with glibc. */
export const arm64Emulator = [
  'qemu-aarch64',
  '-cpu',
  'cortex-a72',
  '-L',
  '/usr/aarch64-linux-gnu',
] as const;

async function program(spec: string, path: string): Promise<string> {
  return join(await cachedPackage(spec), path);
}

function node(system: string, version: string = emulatedNodeVersion): Promise<string> {
  return cachedNode(version, system);
}

async function underWine(executable: string): Promise<Launch> {
  const env = { WINEPREFIX: fromCache('wine'), WINEDEBUG: '-all' };
  // Node refuses to start on the Windows 7 that Wine 8 reports by default.
  run('wine', ['winecfg', '-v', 'win10'], { env: { ...process.env, ...env }, stdio: 'ignore' });
  // The output goes through a file, because Node cannot write to a pipe that Wine hands it.
  const script = 'wine "$@" </dev/null >wine.log 2>&1; status=$?; cat wine.log; exit $status';
  return { command: ['bash', '-c', script, 'wine', executable], env };
}

// Stand-ins for the symbols that GCC's libraries need from glibc. They are hidden, so that the addon
// cannot come to depend on them and is still tried against a plain musl.
const standIns = `
#pragma GCC visibility push(hidden)
char __libc_single_threaded = 0;
void* __dso_handle = &__dso_handle;
int _dl_find_object(void* address, void* result) { return -1; }
int __cxa_thread_atexit_impl(void* destroy, void* object, void* library) { return 0; }
`;

/**
 * Bun's musl build needs a libstdc++, and Debian has none for musl. This links the few functions
 * that `program` calls out of Debian's static one, and returns the folder with the result.
 */
function libstdcxxForMusl(program: string): Promise<string> {
  return cached(`${program}-libraries`, (folder) => {
    const imports = run('nm', ['--dynamic', '--undefined-only', program]);
    // musl itself has __cxa_atexit and __cxa_finalize.
    const wanted = imports.match(/\b(_Z|__once_|__cxa_(?!atexit|finalize))\w+/g) ?? [];
    const script = `{ global: ${wanted.join('; ')}; local: *; };`;
    mkdirSync(folder);
    writeFileSync(join(folder, 'exports.map'), script);
    const args = [
      ...['-shared', '-fPIC', '-nostdlib', '-o', 'libstdc++.so.6', '-x', 'c', '-'],
      ...wanted.map((name) => `-Wl,--undefined=${name}`),
      ...['-Wl,--gc-sections,--version-script=exports.map', '-l:libstdc++.a', '-lgcc_eh', '-lgcc'],
    ];
    run('gcc', args, { cwd: folder, input: standIns });
  });
}

/** Every host. A target that has none is only inspected. */
export const hosts: readonly Host[] = [
  ...Object.values(nodeVersions).map(
    (version): Host => ({
      name: `Node ${version}`,
      target: 'linux-x64-glibc',
      debianPackages: [],
      prepare: async () => ({ command: [await node('linux-x64', version)] }),
    }),
  ),
  {
    name: `Bun ${bunVersion}`,
    target: 'linux-x64-glibc',
    debianPackages: [],
    prepare: async () => ({
      command: [await program(`@oven/bun-linux-x64@${bunVersion}`, 'bin/bun')],
    }),
  },
  {
    name: `Deno ${denoVersion}`,
    target: 'linux-x64-glibc',
    debianPackages: [],
    prepare: async () => ({
      command: [
        await program(`@deno/linux-x64-glibc@${denoVersion}`, 'deno'),
        ...['run', '--no-prompt', '--allow-read', '--allow-env', '--allow-ffi'],
      ],
      env: { DENO_NO_UPDATE_CHECK: '1' },
    }),
  },
  {
    name: `Node ${emulatedNodeVersion} under QEMU, on a processor without AVX`,
    target: 'linux-x64-glibc',
    vectorLevel: 'sse2',
    debianPackages: ['qemu-user'],
    prepare: async () => ({ command: ['qemu-x86_64', '-cpu', 'Nehalem', await node('linux-x64')] }),
  },
  {
    name: `Node ${emulatedNodeVersion} under QEMU`,
    target: 'linux-arm64-glibc',
    vectorLevel: 'neon',
    debianPackages: ['qemu-user', 'libc6-arm64-cross', 'libstdc++6-arm64-cross'],
    prepare: async () => ({ command: [...arm64Emulator, await node('linux-arm64')] }),
  },
  {
    name: `Bun ${bunVersion}`,
    target: 'linux-x64-musl',
    debianPackages: ['musl', 'g++'],
    async prepare(): Promise<Launch> {
      const bun = await program(`@oven/bun-linux-x64-musl@${bunVersion}`, 'bin/bun');
      return { command: [bun], env: { LD_LIBRARY_PATH: await libstdcxxForMusl(bun) } };
    },
  },
  {
    name: `Node ${emulatedNodeVersion} under Wine`,
    target: 'win32-x64',
    debianPackages: ['wine', 'wine64'],
    prepare: async () => underWine(await node('win-x64')),
  },
  {
    name: `Node ${emulatedNodeVersion} under Wine, not named node.exe`,
    target: 'win32-x64',
    debianPackages: ['wine', 'wine64'],
    async prepare(): Promise<Launch> {
      const original = await node('win-x64');
      const renamed = join(original, '../host.exe');
      return underWine(await cached(renamed, (partial) => copyFileSync(original, partial)));
    },
  },
];

/** Throws, with the command that installs them, if any of these Debian packages is missing. */
export function requireDebianPackages(names: readonly string[]): void {
  const isInstalled = (name: string): boolean =>
    /^Status: .* installed$/m.test(String(spawnSync('dpkg-query', ['--status', name]).stdout));
  const missing = [...new Set(names)].filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  throw new Error(
    'These checks need Debian or Ubuntu on x64, and some packages that are missing. Run:\n' +
      `  sudo apt-get install --no-install-recommends ${missing.join(' ')}`,
  );
}
