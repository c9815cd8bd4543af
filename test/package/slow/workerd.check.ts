import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { run } from '../../../scripts/support/run.ts';
import { install, sampleOn, write } from '../tarball.ts';
import { freePort, whileRunning } from './server.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'workerd');
const date = '2025-01-01';

beforeAll(() => {
  install(cwd, [tarball, 'wrangler@4.172.0']);
  write(cwd, {
    'worker.js': `import { sample } from './sample.js';
      export default { fetch: async () => Response.json(await sample()) };`,
  });
});

// Wrangler only bundles. Its own server would ask Cloudflare about this machine's location.
test.each([[[]], [['nodejs_compat']]])(
  "Wrangler's bundle runs in workerd with %j",
  async (flags) => {
    const outdir = `out-${flags.length}`;
    const config = {
      name: 'a',
      main: 'worker.js',
      compatibility_date: date,
      compatibility_flags: flags,
    };
    write(cwd, { 'wrangler.json': JSON.stringify(config) });
    // Without its banner, it does not look for a newer version of itself.
    const env = {
      ...process.env,
      WRANGLER_HIDE_BANNER: 'true',
      XDG_CONFIG_HOME: join(cwd, 'config'),
    };
    run(join(cwd, 'node_modules/.bin/wrangler'), ['deploy', '--dry-run', '--outdir', outdir], {
      cwd,
      env,
    });

    const wasm = readdirSync(join(cwd, outdir)).find((name) => name.endsWith('.wasm'));
    const port = await freePort();
    write(cwd, {
      [`${outdir}/config.capnp`]: `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [
            (name = "worker.js", esModule = embed "worker.js"),
            (name = "${wasm}", wasm = embed "${wasm}"),
          ],
          compatibilityDate = "${date}",
          compatibilityFlags = ${JSON.stringify(flags)},
        ))],
        sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
      );`,
    });
    const command = [join(cwd, 'node_modules/.bin/workerd'), 'serve', `${outdir}/config.capnp`];
    await whileRunning(command, { cwd, port }, async (url, printed) => {
      expect(await (await fetch(url)).text(), printed()).toBe(JSON.stringify(sampleOn('wasm')));
    });
  },
);
