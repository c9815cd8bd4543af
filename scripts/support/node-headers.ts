import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Points node-gyp at the headers installed with this Node, if any, to spare it a download. */
export function preferInstalledHeaders(): void {
  const prefix = resolve(process.execPath, '../..');
  if (existsSync(join(prefix, 'include/node/common.gypi'))) {
    process.env.npm_config_nodedir ||= prefix;
  }
}
