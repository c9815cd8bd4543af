// The releases of Node.js and npm that the checks and the benchmark run on. npm has them all.
import { delimiter, dirname, join } from 'node:path';
import { cachedPackage } from './cache.ts';

/** The pinned release of each major version: the oldest that we support, and each maintained one. */
export const nodeVersions = { 20: '20.19.0', 22: '22.24.0', 24: '24.24.0', 26: '26.15.1' } as const;

/** The newest release with long-term support. It is also the newest of all, for now. */
export const newestNode: string = nodeVersions[26];

/**
 * Downloads Node.js, unless it is cached, and returns the program's path.
 *
 * @param system As npm's packages name it, such as `linux-arm64` or `win-x64`.
 */
export async function cachedNode(
  version: string,
  system = `${process.platform.replace('win32', 'win')}-${process.arch}`,
): Promise<string> {
  const name = system === 'darwin-arm64' ? `node-bin-${system}` : `node-${system}`;
  const folder = await cachedPackage(`${name}@${version}`);
  return join(folder, system.startsWith('win') ? 'bin/node.exe' : 'bin/node');
}

/** This process's environment, changed so that `node` and node-gyp's headers are those of `node`. */
export function environmentFor(node: string): NodeJS.ProcessEnv {
  return {
    ...process.env,
    PATH: [dirname(node), process.env.PATH].join(delimiter),
    npm_config_nodedir: join(node, '../..'),
  };
}

/** The path of the script of npm 12, which runs no install script that has not been approved. */
export async function cachedNewestNpm(): Promise<string> {
  return join(await cachedPackage('npm@12.2.3'), 'bin/npm-cli.js');
}
