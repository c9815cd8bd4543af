import { renderHtml } from '../html/render.ts';
import type { Input } from '../input/source.ts';
import type { Settings } from '../options/settings.ts';
import { treeOf } from '../parse/parse.ts';
import { renderAs } from '../render/formats.ts';
import type { Node } from '../tree/types.ts';
import { renderMarkdown } from '../writer/index.ts';
import type { Format } from './format-names.ts';

/** Writes Markdown or a node in any format. */
export function writeAs(format: Format, input: Input | Node, settings: Readonly<Settings>): string {
  switch (format) {
    case 'html':
      return renderHtml(input, settings);
    case 'markdown':
      return renderMarkdown(input, settings);
    case 'json':
      return `${JSON.stringify(treeOf(input, settings))}\n`;
    default:
      return renderAs(format, input, settings);
  }
}
