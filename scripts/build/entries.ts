/**
 * `cmarkly/x` is lib/tools/x/index.ts. package.json's `exports` has a pattern for them all, but
 * its `browser` field must name each one that runs in a browser.
 */
const subpaths: readonly string[] = [
  'build',
  'hast',
  'incremental',
  'mdast',
  'merge',
  'react',
  'serve',
];

/** Something that users import. */
export interface Entry {
  /** Such as `cmarkly/build`. */
  readonly specifier: string;
  /** Its files in dist/, without their extensions. */
  readonly name: string;
  readonly source: string;
  readonly needsNode: boolean;
}

/** The main entry, and then the subpaths. */
export const entries: readonly Entry[] = [
  { specifier: 'cmarkly', name: 'index', source: 'lib/index.ts', needsNode: false },
  ...subpaths.map((subpath) => ({
    specifier: `cmarkly/${subpath}`,
    name: `${subpath}/index`,
    source: `lib/tools/${subpath}/index.ts`,
    needsNode: subpath === 'serve',
  })),
];
