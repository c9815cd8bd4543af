import type { Settings } from '../../options/settings.ts';
import type { Input } from '../../parse/input.ts';
import { treeOf } from '../../parse/parse.ts';
import { renderHtml } from '../../render/html/render.ts';
import { renderMarkdown } from '../../render/markdown/index.ts';
import { renderAs } from '../../render/native/formats.ts';
import type { Node } from '../../tree/model/types.ts';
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
