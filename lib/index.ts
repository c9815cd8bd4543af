import './syntax/index.ts';
import './syntax/markdown.ts';
import './edit/inner-markdown.ts';

export {
  type Compiled,
  type CompiledHeading,
  type CompiledLink,
  type CompiledReference,
  type CompiledTask,
  compile,
  compileAsync,
} from './compile.ts';
export { type RewriteUrlsOptions, rewriteUrls } from './edit/urls.ts';
export { type Versions, versions } from './engine/native.ts';
export { MarkdownError, type MarkdownErrorCode } from './errors/markdown-error.ts';
export { Markdown } from './instance.ts';
export type { HtmlAttributes } from './options/attributes.ts';
export type {
  CodeInfo,
  HtmlContext,
  RenderHook,
  RenderHooks,
  UrlRewrite,
  WithAsyncHooks,
} from './options/hooks.ts';
export type { SanitizeOptions } from './options/sanitize.ts';
export { Slugger } from './options/slugger.ts';
export type {
  AsyncOptions,
  BatchOptions,
  HeadingIdOptions,
  ImageOptions,
  LinkOptions,
  Markup,
  Options,
  Preset,
} from './options/types.ts';
export type { Input } from './parse/input.ts';
export { parse, parseAsync, type Renderable } from './parse/parse.ts';
export { type InputChunks, Parser, parseStream } from './parse/stream.ts';
export {
  type HeadingEntry,
  type HeadingsOptions,
  headings,
  type RawHeadingEntry,
  type RawHeadingsOptions,
  tableOfContents,
} from './render/headings/outline.ts';
export { toHtmlBatch } from './render/html/batch.ts';
export { toHtml, toHtmlAsync, toHtmlBuffer } from './render/html/render.ts';
export { toMarkdown } from './render/markdown/index.ts';
export { type ExcerptOptions, excerpt } from './render/native/excerpt.ts';
export { toLatex, toMan, toText, toXml } from './render/native/formats.ts';
export type * from './syntax/generated/types.ts';
export * from './tree/index.ts';
