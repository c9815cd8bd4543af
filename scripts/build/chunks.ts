// Splits the main entry's modules into chunks, so that a program pays only for what it calls.
//
// In Node.js, importing the library loads only the chunk `core`, which can render a string to HTML.
// Each other chunk is loaded when a call first needs it. In a browser nothing can be loaded during a
// call, so there the split lets the user's bundler leave the Markdown writer out.
import { relative } from 'node:path';
import type { ChunkingContext, CodeSplittingOptions, OutputChunk, Plugin } from 'rolldown';
import { fromRoot } from '../support/files.ts';

/** The modules through which the main entry reaches the Markdown writer. */
const writerRoots = /^lib\/(instance|syntax\/markdown|render\/markdown\/index|edit\/.*)\.ts$/;

/**
 * The modules of `core` in Node.js: what a plain `toHtml` runs, what declares options and node types,
 * the exported classes, and both engines, since one is chosen while the library loads.
 */
const startUpModules = [
  /^lib\/(engine|errors|options|schema)\//,
  /^lib\/syntax\/(index|[\w-]+\/index|shared\/syntax|spans|switches|cjk)\.ts$/,
  /^lib\/syntax\/references\/(names|options|resolve)\.ts$/,
  /^lib\/(instance|parse\/input|parse\/stream|tree\/model\/kinds|tree\/queries\/renderer)\.ts$/,
  /^lib\/render\/(html\/(render|job)|native\/formats|native\/tree-input|markdown\/inline\/spans)\.ts$/,
];

const lazyChunks = ['tree', 'writer', 'front-matter'] as const;
type ChunkName = 'core' | (typeof lazyChunks)[number];

const pathOf = (id: string): string => relative(fromRoot(), id).replaceAll('\\', '/');

/** The modules that the main entry imports, directly or not, without passing through `avoided`. */
function reachedByMain(context: ChunkingContext, avoided?: RegExp): Set<string> {
  const entry = fromRoot('lib/index.ts');
  const reached = new Set([entry]);
  for (const id of reached) {
    for (const imported of context.getModuleInfo(id)?.importedIds ?? []) {
      if (!avoided?.test(pathOf(imported))) reached.add(imported);
    }
  }
  reached.delete(entry);
  return reached;
}

/** Rolldown's option that puts each module of the main entry into the chunk that `choose` names. */
function splitBy(choose: (path: string, isWriter: boolean) => ChunkName): CodeSplittingOptions {
  let all: Set<string> | undefined;
  let withoutWriter: Set<string> | undefined;
  function name(id: string, context: ChunkingContext): ChunkName | null {
    all ??= reachedByMain(context);
    withoutWriter ??= reachedByMain(context, writerRoots);
    return all.has(id) ? choose(pathOf(id), !withoutWriter.has(id)) : null;
  }
  return { includeDependenciesRecursively: false, groups: [{ name, debugName: 'main' }] };
}

/** The split for browsers and the edge. */
export function splitForWeb(): CodeSplittingOptions {
  return splitBy((_, isWriter) => (isWriter ? 'writer' : 'core'));
}

/** The split for Node.js, which needs the plugin `loadOnFirstUse`. */
export function splitForNode(): CodeSplittingOptions {
  return splitBy((path, isWriter) => {
    if (startUpModules.some((pattern) => pattern.test(path))) return 'core';
    // lib/edit/ adds members to the nodes, so it must be loaded with them.
    if (isWriter && !path.startsWith('lib/edit/')) return 'writer';
    return path.startsWith('lib/syntax/front-matter/') ? 'front-matter' : 'tree';
  });
}

/**
 * Code to stand for `const binding = require(path)`, which puts that off until a member is used:
 *
 *     let require_tree_loaded;
 *     const require_tree_now = () => (require_tree_loaded ??= require_tree = require("./tree.cjs"));
 *     let require_tree = { parse(...args) { return require_tree_now().parse(...args); } };
 *
 * A function gets a stub, so it may be put in a table or exported while `core` loads. Any other value
 * gets a getter, and must only be used inside a function. After the first use, all go to the chunk.
 */
function standIn(binding: string, path: string, importer: string, chunk: OutputChunk): string {
  const names = new Set(importer.match(new RegExp(`(?<=\\b${binding}\\.)[\\w$]+`, 'g')));
  const members = Array.from(names, (name) => {
    const declaration = new RegExp(`^(async )?function\\*? ${name.replaceAll('$', '\\$')}\\(`, 'm');
    return declaration.test(chunk.code)
      ? `  ${name}(...args) { return ${binding}_now().${name}(...args); },`
      : `  get ${name}() { return ${binding}_now().${name}; },`;
  });
  // An exported stub stays in use, and a `require` in each call would slow a short text.
  const load = `const ${binding}_now = () => (${binding}_loaded ??= ${binding} = require("${path}"));`;
  return [`let ${binding}_loaded;`, load, `let ${binding} = {`, ...members, '};\n'].join('\n');
}

/** The chunks that each file does not load until it first uses them. */
const putOff: Readonly<Record<string, readonly ChunkName[]>> = {
  'index.cjs': lazyChunks,
  'chunks/core.cjs': lazyChunks,
  'chunks/tree.cjs': ['writer', 'front-matter'],
};

/** Rewrites the `require` calls that `putOff` lists. */
export const loadOnFirstUse: Plugin = {
  name: 'load-on-first-use',
  generateBundle(_, files) {
    for (const [fileName, names] of Object.entries(putOff)) {
      const file = files[fileName];
      if (file?.type !== 'chunk') continue;
      const { code } = file;
      const path = String.raw`\./(?:chunks/)?(${names.join('|')})\.cjs`;
      const statement = new RegExp(String.raw`^(?:const (\w+) = )?require\("(${path})"\);\n`, 'gm');
      file.code = code.replace(statement, (_all, binding: string | undefined, path, name) =>
        // A bare `require` is for a chunk's side effects, which only that chunk's own code needs.
        binding ? standIn(binding, path, code, files[`chunks/${name}.cjs`] as OutputChunk) : '',
      );
    }
  },
};

/** The exports that hand out a tree. Its nodes need the writer, for `innerMarkdown`. */
const treeMakers = ['Parser', 'fromJSON', 'parse', 'parseAsync', 'parseStream'];

/**
 * Has the browser's main entry reach the writer only through chunks/editing.web.js. package.json
 * says that this file has no side effects, so a bundler drops it and the writer unless one of its
 * exports is used. Those are constants, since a bundler would look through a mere re-export.
 */
export const writerOnDemand: Plugin = {
  name: 'writer-on-demand',
  generateBundle(_, files) {
    const [entry, writer] = [files['index.web.js'], files['chunks/writer.web.js']];
    if (entry?.type !== 'chunk' || writer?.type !== 'chunk') throw new Error('A chunk is missing.');
    const ofWriter = entry.exports.filter((name) => writer.exports.includes(name));
    const editing = [...treeMakers, ...ofWriter];
    const others = entry.exports.filter((name) => !editing.includes(name));
    const aliases = (names: readonly string[]): string[] => names.map((it) => `${it} as _${it}`);
    const lines = [
      `import { ${aliases(treeMakers).join(', ')} } from './core.web.js';`,
      `import { ${aliases(ofWriter).join(', ')} } from './writer.web.js';`,
      ...editing.map((name) => `export const ${name} = _${name};`),
    ];
    const source = `${lines.join('\n')}\n`;
    this.emitFile({ type: 'asset', fileName: 'chunks/editing.web.js', source });
    entry.code = `export { ${others.join(', ')} } from './chunks/core.web.js';
export { ${editing.join(', ')} } from './chunks/editing.web.js';\n`;
  },
};

const exportByGetter =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

/**
 * Rolldown gives each export of a chunk a getter, in case it is assigned again. This makes a plain
 * property of each that is not a `let`, which V8 can treat as a constant in a hot loop.
 */
export const plainExports: Plugin = {
  name: 'plain-exports',
  renderChunk(code) {
    const variables = new Set(code.match(/(?<=^let )[\w$]+/gm));
    return code.replace(exportByGetter, (getter, name, local) =>
      variables.has(local) ? getter : `exports.${name} = ${local};`,
    );
  },
};
