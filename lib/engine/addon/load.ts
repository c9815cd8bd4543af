import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { detectLibc, ownPrebuildPath } from './platform.ts';

/** The compiled addon, and the version in its package's manifest. */
interface Loaded<Addon> {
  readonly addon: Addon;
  readonly version: string;
}

function findManifest(require: NodeJS.Require): string {
  // Right for lib/addon/ and for dist/chunks/, and milliseconds quicker than resolving a name.
  const likely = fileURLToPath(new URL('../../../package.json', import.meta.url));
  try {
    if (require(likely).name === 'cmarkly') return likely;
  } catch {
    // A bundler has moved this code.
  }
  return require.resolve('cmarkly/package.json');
}

function loadBinary<Addon>(require: NodeJS.Require, root: string): Addon {
  try {
    // The package's index only forwards to this file.
    return require('node-gyp-build/node-gyp-build.js')(root);
  } catch (error) {
    // node-gyp-build takes Alpine for musl and every other Linux for glibc.
    try {
      return require(join(root, ownPrebuildPath()));
    } catch {
      throw error;
    }
  }
}

function loadFailure(cause: unknown): Error {
  const { platform, arch, versions } = process;
  const libc = detectLibc();
  const name = ['bun', 'deno', 'electron'].find((key) => key in versions) ?? 'node';
  const system = `${platform}-${arch}${libc === undefined ? '' : ` with ${libc}`}`;
  const lines = [
    `cmarkly could not load its native addon on ${system}, in ${name} ${versions[name]}.`,
    cause instanceof Error ? cause.message.trim() : String(cause),
    '- If you use a bundler, mark cmarkly as external and deploy it in node_modules.',
    '- If its prebuilds folder is missing or damaged, install cmarkly again.',
    '- Its binaries are for Linux (glibc 2.17 or later, or musl), macOS and Windows, on x64 and',
    '  arm64. Elsewhere, install a C++17 compiler, make and Python, then run',
    '  `npm rebuild cmarkly --ignore-scripts=false`.',
  ];
  if (name === 'deno') lines.push('- Deno needs --allow-ffi, --allow-read and --allow-env.');
  return new Error(lines.join('\n'), { cause });
}

/** Loads the local build if there is one, and else this system's prebuilt binary. */
export function loadAddon<Addon>(): Loaded<Addon> {
  try {
    const require = createRequire(import.meta.url);
    const manifest = findManifest(require);
    return { addon: loadBinary(require, dirname(manifest)), version: require(manifest).version };
  } catch (cause) {
    throw loadFailure(cause);
  }
}
