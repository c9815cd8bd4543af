import { ownPrebuildPath, prebuildPath } from '../../lib/engine/addon/platform.ts';

/** A system that a prebuilt binary is made for. */
export interface Target {
  /** Such as `linux-x64-musl` or `win32-arm64`. */
  readonly name: string;
  readonly platform: 'linux' | 'darwin' | 'win32';
  readonly libc: 'glibc' | 'musl' | undefined;
  /** zig's name for it, with the oldest system version that the binary loads on. */
  readonly triple: string;
  /** Where node-gyp-build looks for it, from the package's root. */
  readonly path: string;
}

const systems = [
  { platform: 'linux', libc: 'glibc', zig: 'linux-gnu.2.17' },
  { platform: 'linux', libc: 'musl', zig: 'linux-musl' },
  { platform: 'darwin', libc: undefined, zig: 'macos.11.0' },
  { platform: 'win32', libc: undefined, zig: 'windows-gnu' },
] as const;

const processors = { x64: 'x86_64', arm64: 'aarch64' };

/** Every system that the package ships a binary for. */
export const targets: readonly Target[] = systems.flatMap(({ platform, libc, zig }) =>
  Object.entries(processors).map(([arch, processor]) => ({
    name: [platform, arch, libc].filter(Boolean).join('-'),
    platform,
    libc,
    triple: `${processor}-${zig}`,
    path: prebuildPath(platform, arch, libc),
  })),
);

/** The target that this process runs on. */
export function hostTarget(): Target {
  const own = ownPrebuildPath();
  const target = targets.find(({ path }) => path === own);
  if (target === undefined) throw new Error(`No release binary is made for this system: ${own}`);
  return target;
}

/** The targets that any of `words` selects, as `linux`, `x64-musl` and `host` do; all if none. */
export function chooseTargets(words: readonly string[]): Target[] {
  const selects = (word: string, target: Target): boolean =>
    word === 'host' ? target === hostTarget() : `-${target.name}-`.includes(`-${word}-`);
  const unknown = words.find((word) => !targets.some((target) => selects(word, target)));
  if (unknown !== undefined) {
    const names = targets.map(({ name }) => name).join(', ');
    throw new Error(`There is no target "${unknown}". Choose from ${names}, or a part of one.`);
  }
  return targets.filter((it) => words.length === 0 || words.some((word) => selects(word, it)));
}
