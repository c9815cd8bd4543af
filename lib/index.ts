export { MarkdownError, type MarkdownErrorCode } from './errors/markdown-error.ts';
export { toHtmlBatch } from './html/batch.ts';
export { toHtml, toHtmlAsync, toHtmlBuffer } from './html/render.ts';
export type { Input } from './input/source.ts';
export { Markdown } from './markdown.ts';
export type { AsyncOptions, BatchOptions, Options, Preset } from './options/types.ts';
export { type Versions, versions } from './versions.ts';
