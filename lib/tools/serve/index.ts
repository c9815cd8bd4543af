import '../../syntax/index.ts';

export { type MarkdownHandler, markdownHandler } from './handler.ts';
export type { HandlerOptions } from './site.ts';
