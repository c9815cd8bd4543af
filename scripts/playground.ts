// Serves examples/playground/ on loopback, or with --out writes it as static files.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type BuildOptions, build, context } from 'esbuild';
import { fromRoot } from './support/files.ts';
import { main } from './support/run.ts';

const options: BuildOptions = {
  absWorkingDir: fromRoot('examples/playground'),
  entryPoints: ['index.html', 'main.ts', 'style.css'],
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
};

await main(async (): Promise<void> => {
  const { values } = parseArgs({ options: { out: { type: 'string' }, port: { type: 'string' } } });
  if (values.out !== undefined) {
    await build({ ...options, outdir: resolve(process.env.INIT_CWD ?? '', values.out) });
    return;
  }
  const bundler = await context({ ...options, outdir: 'out', write: false });
  const host = '127.0.0.1';
  try {
    const { port } = await bundler.serve({
      host,
      ...(values.port && { port: Number(values.port) }),
    });
    console.log(`The playground is at http://${host}:${port}/`);
  } catch (error) {
    await bundler.dispose();
    throw error;
  }
});
