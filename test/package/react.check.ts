// The manual's React recipe: rendered by the addon, and hydrated by WebAssembly in Chromium.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { run } from '../../scripts/support/run.ts';
import { outputOf, whileServing } from '../browser/chromium.ts';
import { comment, recipe } from '../tools/hast/recipes.ts';
import { install, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'react');

const shared = `import { Comment } from './Comment.jsx';
  const page = <Comment text={${JSON.stringify(comment)}} />;`;

test("a client bundle hydrates the server's page, and React does not warn", async () => {
  const packages = ['react@19.3.1', 'react-dom@19.3.1'];
  install(cwd, ['--ignore-scripts', tarball, ...packages]);
  write(cwd, {
    'Comment.jsx': recipe('Comment.jsx', 'docs/reference/react.md'),
    'server.jsx': `${shared}
      import { renderToString } from 'react-dom/server';
      console.log('<!doctype html><meta charset="utf-8"><main>' + renderToString(page) +
        '</main><div></div><output></output><script type="module" src="client.js"></script>');`,
    // Some warnings come only from hydrating, and some only from a first render.
    'client.jsx': `${shared}
      import { act } from 'react';
      import { createRoot, hydrateRoot } from 'react-dom/client';
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
      const warnings = [];
      console.error = console.warn = (...words) => warnings.push(words.join(' '));
      const [served, fresh, output] = document.body.children;
      await act(() => hydrateRoot(served, page, { onRecoverableError: console.error }));
      await act(() => createRoot(fresh).render(page));
      const shown = [served, fresh].map((part) => ({
        line: part.querySelector('h2').dataset.line,
        link: part.querySelector('a.link').href,
        ticks: [...part.querySelectorAll('input')].map(({ checked }) => checked),
        icon: part.querySelector('svg path') instanceof SVGPathElement,
      }));
      output.append(JSON.stringify({ warnings, shown }));`,
  });
  const common = { absWorkingDir: cwd, bundle: true, format: 'esm', jsx: 'automatic', outdir: '.' };
  buildSync({ ...common, entryPoints: ['server.jsx'], packages: 'external' });
  buildSync({ ...common, entryPoints: ['client.jsx'] });
  write(cwd, { 'index.html': run(process.execPath, ['server.js'], { cwd }) });

  const shown = { line: '1', link: 'https://example.com/', ticks: [true, false], icon: true };
  expect(await whileServing(cwd, outputOf)).toEqual({ warnings: [], shown: [shown, shown] });
});
