// Imports and includes run one way, between files and between sibling folders, types included.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { fromRoot } from '../scripts/support/files.ts';

const root = `${fromRoot()}/`;
const read = (path) => readFileSync(root + path, 'utf8');

function sourcesIn(folder) {
  return readdirSync(root + folder, { recursive: true })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => /\.(ts|cc|h)$/.test(path));
}

function dependenciesOf(path) {
  const isNative = !path.endsWith('.ts');
  const pattern = isNative ? /^#include "(.*)"/gm : /(?:from|import|module) ?\(?'(\.[^']*)'/g;
  return Array.from(read(path).matchAll(pattern), ([, name]) =>
    posix.join(isNative ? 'binding' : posix.dirname(path), name),
  ).filter((target) => existsSync(root + target));
}

const edgesIn = (folder) =>
  sourcesIn(folder).flatMap((path) => dependenciesOf(path).map((target) => [path, target]));

/** An edge between two files, as one between the children of the folder that holds both. */
function betweenSiblings([from, to]) {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((part, index) => part !== b[index]) + 1;
  return [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
}

/** The edges that are left once all that is on no loop has been peeled off. */
function loopsOf(edges) {
  for (let left = edges.filter(([from, to]) => from !== to); ; ) {
    const [sources, targets] = [0, 1].map((side) => new Set(left.map((edge) => edge[side])));
    const kept = left.filter(([from, to]) => targets.has(from) && sources.has(to));
    if (kept.length === left.length) return [...new Set(kept.map((edge) => edge.join(' > ')))];
    left = kept;
  }
}

test('a loop is found, also one that only the folders make', () => {
  const edges = [
    ['x/a/1.ts', 'x/b/1.ts'],
    ['x/b/2.ts', 'x/a/2.ts'],
    ['x/c.ts', 'x/a/1.ts'],
  ];
  expect(loopsOf(edges)).toEqual([]);
  expect(loopsOf(edges.map(betweenSiblings))).toEqual(['x/a > x/b', 'x/b > x/a']);
});

test.each(['lib', 'binding'])('%s has no loop', (folder) => {
  const edges = edgesIn(folder);
  expect(edges.length).toBeGreaterThan(200);
  expect(loopsOf(edges.map(betweenSiblings))).toEqual([]);
});

test.each(['lib', 'binding'])("the layers of %s are the architecture page's", (folder) => {
  const table = read('docs/contributors/architecture.md')
    .split(`| \`${folder}/\` |`)[1]
    .split('\n\n')[0];
  const layers = Array.from(table.matchAll(/^\| `(\w+)\/`/gm), ([, name]) => name);
  const folders = readdirSync(root + folder, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(layers.toSorted()).toEqual(folders.map(({ name }) => name).sort());
  const layerOf = (path) => layers.indexOf(path.split('/')[1]);
  const upwards = edgesIn(folder).filter(([from, to]) => layerOf(from) > layerOf(to));
  expect(upwards).toEqual([]);
});

test('only its homes and the two lists name wikilinks', () => {
  const naming = [...sourcesIn('lib'), ...sourcesIn('binding'), ...sourcesIn('bench')].filter(
    (path) => !path.includes('/generated/') && /wikilink/i.test(read(path)),
  );
  expect(
    naming.filter((path) => !/^\w+\/syntax\/(wikilinks|index\.ts|registry\.cc)/.test(path)),
  ).toEqual([]);
  expect(naming).toContain('lib/syntax/index.ts');
  // The two lists, the C++ home, and the declaration with its Markdown and mdast forms.
  expect(naming.length).toBeLessThanOrEqual(6);
});

test('the main entry loads no tool and no mdast', async () => {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['lib/index.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs).toContain('lib/syntax/math/index.ts');
  expect(inputs.filter((path) => /tools|mdast/.test(path))).toEqual([]);
});
