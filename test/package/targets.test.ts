import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { chooseTargets, targets } from '../../scripts/release/targets.ts';

const names = (...words) => chooseTargets(words).map(({ name }) => name);

test('a whole part of a name chooses targets, and no word chooses all', () => {
  expect(names()).toHaveLength(8);
  expect(names('linux-x64')).toEqual(['linux-x64-glibc', 'linux-x64-musl']);
  expect(names('darwin-x64', 'musl')).toEqual(['linux-x64-musl', 'linux-arm64-musl', 'darwin-x64']);
  expect(() => names('win')).toThrow(/no target "win".*win32-x64/);
});

test.each(targets)(
  "node-gyp-build reads the C library from $name's file name",
  ({ path, libc }) => {
    const { parseTags } = createRequire(import.meta.url)('node-gyp-build');
    expect(parseTags(basename(path)).libc).toBe(libc);
  },
);
