import '../../syntax/index.ts';

export type { CodeBlockProps, Components, ExtraProps, MathProps } from './elements.ts';
export { Markdown, Markdown as default, type MarkdownProps } from './markdown.ts';
