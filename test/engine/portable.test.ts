// Only lib/engine/, the command and `serve` know which runtime they are in.
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { fromRoot, listFiles } from '../../scripts/support/files.ts';

const globals = ['Buffer', 'process', 'require', 'setImmediate', '__dirname', 'import.meta'];
// Jest's jsdom lacks these, so the first two come from lib/engine/runtime.ts too.
const missingInJsdom = ['TextDecoder', 'TextEncoder', 'structuredClone'];
const define = Object.fromEntries(
  [...globals, ...missingInJsdom].map((name, index) => [name, `FORBIDDEN_${index}`]),
);

function usesNode(source: string): boolean {
  const { code } = transformSync(source, { loader: 'ts', define, minifyWhitespace: true });
  return /FORBIDDEN_/.test(code) || /['"]node:|\bNodeJS\.|[:<|] ?Buffer\b/.test(source);
}

test.each([
  ['Buffer.from(a)', true],
  ["import type { A } from 'node:util';", true],
  ['let a: Buffer;', true],
  ['new TextDecoder()', true],
  ["import { TextDecoder } from './runtime.ts'; new TextDecoder(); // A Buffer", false],
])('%s is told apart', (source, expected) => {
  expect(usesNode(source)).toBe(expected);
});

test('the library asks lib/engine/runtime.ts for all that differs by runtime', () => {
  const paths = listFiles(fromRoot('lib')).filter(
    (path) => path.endsWith('.ts') && !/^(engine|tools\/cli|tools\/serve)\//.test(path),
  );
  expect(paths.length).toBeGreaterThan(100);
  expect(paths.filter((path) => usesNode(readFileSync(fromRoot('lib', path), 'utf8')))).toEqual([]);
});
