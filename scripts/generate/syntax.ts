// Reads the list of syntax, and writes what follows from it into lib/syntax/generated/.

import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { Syntax } from '../../lib/syntax/shared/syntax.ts';
import { fromRoot, writeTree } from '../support/files.ts';
import { header, pascalCase } from './cpp.ts';

type Schema = typeof import('../../lib/syntax/index.ts') &
  Pick<
    typeof import('../../lib/schema/settings.ts'),
    'flagNames' | 'valueFields' | 'valueStructs'
  > &
  Pick<typeof import('../../lib/tree/model/kinds.ts'), 'kindsByType'>;

/** A syntax and its file, as a path from lib/syntax/. */
interface Home {
  readonly path: string;
  readonly source: string;
  readonly syntax: Syntax;
}

// The engine and the messages' codecs are made from what this loads, so they cannot be loaded yet.
// Declaring a syntax calls neither. An empty CommonJS module lets any name be imported.
const withoutGenerated: Plugin = {
  name: 'without-generated',
  setup(bundler) {
    const namespace = 'not-generated-yet';
    const filter = /engine\/native\.ts$|schema\/generated\//;
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace }));
    bundler.onLoad({ filter: /./, namespace }, () => ({ contents: 'module.exports = {};' }));
  },
};

async function loadSchema(): Promise<Schema> {
  const contents = `
    export { allSyntax } from './syntax/index.ts';
    export { flagNames, valueFields, valueStructs } from './schema/settings.ts';
    export { kindsByType } from './tree/model/kinds.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fromRoot('lib') },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    plugins: [withoutGenerated],
  });
  // The name keeps the whole bundle out of an error's stack.
  const bundle = `${outputFiles[0]?.text}\n//# sourceURL=lib/syntax`;
  return import(`data:text/javascript,${encodeURIComponent(bundle)}`);
}

/** The flags, values and node types of the core and of every syntax. */
export const schema: Schema = await loadSchema();

function homes(): Home[] {
  const read = (path: string): string => readFileSync(fromRoot('lib/syntax', path), 'utf8');
  const list = read('index.ts');
  const imports = [...list.matchAll(/^import \{([^}]*)\} from '\.\/(.*)';$/gm)];
  const paths = new Map(
    imports.flatMap(([, names = '', path]) => names.split(',').map((name) => [name.trim(), path])),
  );
  const listed = list.slice(list.indexOf('export const allSyntax'));
  return Array.from(listed.matchAll(/^ {2}(\w+Syntax),$/gm), ([, name], index) => {
    const path = paths.get(name as string) as string;
    return { path, source: read(path), syntax: schema.allSyntax[index] as Syntax };
  });
}

function typesOf({ syntax }: Home): (keyof Schema['kindsByType'])[] {
  return Object.keys({ ...syntax.blocks, ...syntax.inlines }) as (keyof Schema['kindsByType'])[];
}

function interfaceOf({ path, source }: Home, type: string): string {
  const pattern = new RegExp(`^export interface (\\w+)[^{]*\\{\\s+readonly type: '${type}';`, 'm');
  const [, name] = pattern.exec(source) ?? [];
  if (name === undefined) throw new Error(`lib/syntax/${path} exports no interface for ${type}.`);
  return name;
}

function merge(path: string, interfaces: Readonly<Record<string, readonly string[]>>): string {
  const bodies = Object.entries(interfaces).map(
    ([name, members]) => `  interface ${name} { ${members.join('; ')} }`,
  );
  return `declare module '../../${path}' {\n${bodies.join('\n')}\n}`;
}

/** Exports each home's types, and adds its names to the maps of the layers below. */
function publicTypes(all: readonly Home[]): string[] {
  const keys = (names: readonly string[]): string[] => names.map((name) => `${name}: true`);
  const nodes = (isOfFamily: (within: string) => boolean): string[] =>
    all.flatMap((home) =>
      typesOf(home)
        .filter((type) => isOfFamily(schema.kindsByType[type].within))
        .map((type) => `${type}: import('../${home.path}').${interfaceOf(home, type)}`),
    );
  return [
    // One file may be the home of several.
    ...Array.from(new Map(all.map(({ path, source }) => [path, source])), ([path, source]) => {
      const names = Array.from(
        source.matchAll(/^export (?:interface|type) (?:\{ )?(\w+(?:, \w+)*)/gm),
        (match) => match[1],
      );
      // An empty list would be left out of the declarations, and the file's options with it.
      return names.length > 0
        ? `export type { ${names.join(', ')} } from '../${path}';`
        : `import '../${path}';`;
    }),
    merge('schema/settings.ts', {
      SyntaxFlags: keys(all.flatMap(({ syntax }) => [syntax.flag, ...(syntax.otherFlags ?? [])])),
    }),
    merge('tree/model/kinds.ts', {
      SyntaxTypes: keys(all.flatMap(typesOf)),
      SyntaxBlocks: nodes((within) => within === 'blocks'),
      SyntaxInlines: nodes((within) => within === 'inlines'),
      SyntaxParts: nodes((within) => within !== 'blocks' && within !== 'inlines'),
    }),
  ];
}

function builders(all: readonly Home[]): string[] {
  return all
    .filter((home) => typesOf(home).length > 0)
    .map((home) => `export { ${typesOf(home).join(', ')} } from '../${home.path}';`);
}

/** Lists each `nameMarkdown` that a markdown.ts beside a home exports. */
function markdownForms(all: readonly Home[]): string[] {
  const forms = all
    .filter(({ path }) => path.endsWith('/index.ts'))
    .map(({ path }) => `${dirname(path)}/markdown.ts`)
    .filter((path, index, paths) => paths.indexOf(path) === index)
    .filter((path) => existsSync(fromRoot('lib/syntax', path)))
    .map((path) => {
      const source = readFileSync(fromRoot('lib/syntax', path), 'utf8');
      const names = source.match(/(?<=^export const )\w+Markdown\b/gm);
      if (names === null) throw new Error(`lib/syntax/${path} exports no nameMarkdown.`);
      return { path, names };
    });
  return [
    "import type { MarkdownForm } from '../../render/markdown/types.ts';",
    ...forms.map(({ path, names }) => `import { ${names.join(', ')} } from '../${path}';`),
    `export const separateForms: readonly MarkdownForm[] = [${forms.flatMap(({ names }) => names)}];`,
  ];
}

function mdastForms(all: readonly Home[]): string[] {
  const paths = all
    .map(({ path }) => `${dirname(path)}/mdast.ts`)
    .filter((path) => existsSync(fromRoot('lib/syntax', path)));
  return [
    "import type { MdastSyntax } from '../../render/mdast/form.ts';",
    ...paths.map((path, index) => `import syntax${index} from '../${path}';`),
    `export const mdastSyntax: readonly MdastSyntax[] = [${paths.map((_, index) => `syntax${index}`)}];`,
  ];
}

/** The marker and the tags of each span, as C++. */
export function spanMarkup(): string {
  const spans = schema.allSyntax.flatMap(({ span }) => span ?? []);
  return header(
    ['<string_view>', '"node_types.h"', '"setting_names.h"'],
    [
      'struct SpanMarkup { Flag flag; NodeType type; std::string_view marker, startTag, endTag;',
      '  bool opensBeforePunctuation; };',
      ...spans.map(({ type, markers, tags, opensBeforePunctuation = false }) => {
        const name = pascalCase(type);
        const values = [markers[0], ...tags, opensBeforePunctuation].map((value) =>
          JSON.stringify(value),
        );
        return `constexpr SpanMarkup k${name}Markup{Flag::${name}, NodeType::${name}, ${values}};`;
      }),
    ],
  );
}

/** Makes a folder hold just these files, each given as its lines. */
export function writeTypeScript(folder: string, files: Readonly<Record<string, string[]>>): void {
  const notice = '// Made by scripts/generate. Do not edit.';
  const entries = Object.entries(files).map(
    ([name, lines]) => [name, Buffer.from(`${[notice, ...lines].join('\n')}\n`)] as const,
  );
  writeTree(fromRoot(folder), new Map(entries));
}

/** Writes lib/syntax/generated/. */
export function generateSyntaxIndexes(): void {
  const all = homes();
  writeTypeScript('lib/syntax/generated', {
    'types.ts': publicTypes(all),
    'builders.ts': builders(all),
    'markdown.ts': markdownForms(all),
    'mdast.ts': mdastForms(all),
  });
}
