import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { run } from '../../../scripts/support/run.ts';
import { outputOf } from '../../browser/chromium.ts';
import { install, sampleOn, write } from '../tarball.ts';
import { freePort, whileRunning } from './server.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'next');

const route = `import { sample } from '../../sample.js';
  export const dynamic = 'force-dynamic';
  export const GET = async () => Response.json(await sample());`;

beforeAll(() => {
  install(cwd, ['--ignore-scripts', tarball, 'next@16.5.3', 'react@19.3.1', 'react-dom@19.3.1']);
  write(cwd, {
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/node/route.js': route,
    // A client component, which renders on the server and then in the browser.
    'app/page.js': `'use client';
      import { toHtml } from 'cmarkly';
      import { useEffect, useState } from 'react';
      import { sample } from '../sample.js';
      export default function Page() {
        const [result, setResult] = useState();
        useEffect(() => void sample().then(setResult), []);
        return <>
          <div dangerouslySetInnerHTML={{ __html: toHtml('~~early~~') }} />
          <output>{result && JSON.stringify(result)}</output>
        </>;
      }`,
  });
});

test.each([
  ['turbopack', ['cmarkly'], 'native'],
  ['webpack', ['cmarkly'], 'native'],
  ['turbopack', [], 'wasm'],
])('standalone, by %s with %j external, serves on %s', async (bundler, external, engine) => {
  const config = { output: 'standalone', serverExternalPackages: external };
  write(cwd, { 'next.config.js': `export default ${JSON.stringify(config)};` });
  for (const path of ['.next', 'app/edge']) {
    rmSync(join(cwd, path), { recursive: true, force: true });
  }
  // With webpack, Next.js 16 fails on an edge route: it misses a manifest that it should write.
  const hasEdge = bundler === 'turbopack';
  if (hasEdge) write(cwd, { 'app/edge/route.js': `${route} export const runtime = 'edge';` });
  const env = { ...process.env, NODE_ENV: 'production' };
  run(process.execPath, ['node_modules/next/dist/bin/next', 'build', `--${bundler}`], { cwd, env });

  // Moved away, so that only what was traced can be found.
  const deployed = join(scratch, `next-${bundler}-${engine}`);
  cpSync(join(cwd, '.next/standalone'), deployed, { recursive: true, verbatimSymlinks: true });
  cpSync(join(cwd, '.next/static'), join(deployed, '.next/static'), { recursive: true });
  const port = await freePort();
  const settings = { cwd: deployed, port, env: { PORT: `${port}`, HOSTNAME: '127.0.0.1' } };
  await whileRunning([process.execPath, 'server.js'], settings, async (url, printed) => {
    const get = async (path) => (await fetch(url + path)).text();
    expect(await get('node'), printed()).toBe(JSON.stringify(sampleOn(engine)));
    if (hasEdge) expect(await get('edge'), printed()).toBe(JSON.stringify(sampleOn('wasm')));
    expect(await get('')).toContain('<del>early</del>');
    expect(await outputOf(url)).toEqual(sampleOn('wasm'));
    expect(printed().includes('CMARKLY_WASM_FALLBACK')).toBe(engine === 'wasm');
  });
});
