import { fromRoot, listFiles } from '../support/files.ts';

/** The files of cmark-gfm that the addon uses, by folder. */
const cmarkFiles = {
  src: [
    'blocks',
    'buffer',
    'cmark',
    'cmark_ctype',
    'footnotes',
    'houdini_href_e',
    'houdini_html_e',
    'houdini_html_u',
    'html',
    'inlines',
    'iterator',
    'linked_list',
    'map',
    'node',
    'references',
    'scanners',
    'syntax_extension',
    'utf8',
  ],
  extensions: ['autolink', 'ext_scanners', 'strikethrough', 'table', 'tagfilter', 'tasklist'],
};

const ours = listFiles(fromRoot('binding'))
  .filter((path) => path.endsWith('.cc'))
  .map((path) => `binding/${path}`);
const isNapi = (path: string): boolean => path.startsWith('binding/napi/');
const isWasm = (path: string): boolean => path.startsWith('binding/wasm/');

/** What is compiled, from the checkout's root. gyp and CMake read it as generated/sources.json. */
export const sources: Readonly<
  Record<'cmark' | 'core' | 'napi' | 'wasm' | 'includeDirs', string[]>
> = {
  cmark: Object.entries(cmarkFiles).flatMap(([folder, names]) =>
    names.map((name) => `deps/cmark-gfm/${folder}/${name}.c`),
  ),
  core: ours.filter((path) => !isNapi(path) && !isWasm(path)),
  napi: ours.filter(isNapi),
  wasm: ours.filter(isWasm),
  includeDirs: [
    'binding',
    'generated',
    'deps/include',
    'deps/cmark-gfm/src',
    'deps/cmark-gfm/extensions',
  ],
};
