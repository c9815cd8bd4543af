export { MarkdownError, type MarkdownErrorCode } from './errors/markdown-error.ts';
export {
  type HeadingEntry,
  type HeadingsOptions,
  headings,
  tableOfContents,
} from './headings/outline.ts';
export { Slugger } from './headings/slugger.ts';
export { toHtmlBatch } from './html/batch.ts';
export { toHtml, toHtmlAsync, toHtmlBuffer } from './html/render.ts';
export type { Input } from './input/source.ts';
export { Markdown } from './markdown.ts';
export type { HeadingIdOptions, ReferenceOptions } from './options/github-types.ts';
export type { HtmlContext, RenderHook, RenderHooks } from './options/hooks.ts';
export type { SanitizeOptions } from './options/sanitize.ts';
export type { AsyncOptions, BatchOptions, Options, Preset } from './options/types.ts';
export { parse, parseAsync } from './parse/parse.ts';
export { type InputChunks, Parser, parseStream } from './parse/stream.ts';
export { toLatex, toMan, toText, toXml } from './render/formats.ts';
export * from './tree/index.ts';
export { type Versions, versions } from './versions.ts';
export { toMarkdown } from './writer/index.ts';
