// The manual's recipe on the server, with the built package. test/package/ has it in a browser.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from '../../docs/pages.ts';
import { comment, recipe } from '../hast/recipes.ts';

test('React renders the recipe with its components, and does not warn', () => {
  const contents = `${recipe('Comment.jsx', 'docs/reference/react.md')}
    import { renderToStaticMarkup } from 'react-dom/server';
    console.log(renderToStaticMarkup(<Comment text={${JSON.stringify(comment)}} />));`;
  const stdin = { contents, loader: 'jsx' };
  const [{ text: input }] = buildSync({ stdin, jsx: 'automatic', write: false }).outputFiles;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input,
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'development' },
  });
  expect(stderr).toBe('');
  expect(stdout).toContain('<h2 data-line="1">Plan</h2>');
  expect(stdout).toMatch(/<a href="https:\/\/example.com"[^>]* class="link">done<\/a>/);
  expect(stdout).toMatch(/<input type="checkbox" disabled=""[^>]* checked=""/);
  expect(stdout).toContain('<table><thead><tr><th style="text-align:center">a</th>');
  expect(stdout).toContain('<kbd>Esc</kbd>');
  expect(stdout).not.toContain('alert(1)');
});
