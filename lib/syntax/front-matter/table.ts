// Front matter as github.com shows it: a row for each key, and a nested table for each collection.

import { HeapBudget, heapBytes, requireHeap } from '../../engine/heap.ts';
import { newDecoder } from '../../engine/runtime.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { escapeHtml } from '../../render/escape.ts';
import { Output } from '../../render/markdown/output/lines.ts';
import { defaultOutputLimit } from '../../schema/settings.ts';
import type { NodeOf } from '../../tree/model/types.ts';
import { sourceOf } from '../../tree/storage/original.ts';

/** Markup to write, or a value to show. */
type Step = string | { readonly value: unknown };

function scalarText(value: unknown): string | undefined {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return newDecoder('utf-8', false).decode(value);
  return typeof value === 'object' ? undefined : String(value);
}

function cellsOf(collection: object): Step[] {
  if (Array.isArray(collection) || collection instanceof Set) {
    const cells = [...collection].flatMap((value): Step[] => ['<td>', { value }, '</td>']);
    return cells.length > 0 ? ['<tr>', ...cells, '</tr>'] : [];
  }
  const entries = collection instanceof Map ? [...collection] : Object.entries(collection);
  return entries.flatMap(([key, value]): Step[] => [
    ...['<tr><th>', { value: key }, '</th>'],
    ...['<td>', { value }, '</td></tr>'],
  ]);
}

/** The data's table, or undefined if it is longer than `longest`, as aliases can make it. */
function tableOf(data: object, longest: number): string | undefined {
  const html = new Output();
  const heap = new HeapBudget();
  const steps: Step[] = [{ value: data }];
  for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
    const text = typeof step === 'string' ? undefined : scalarText(step.value);
    if (typeof step === 'string' || text !== undefined) {
      const part = text === undefined ? (step as string) : escapeHtml(text);
      heap.spend(heapBytes.character * part.length);
      html.add(part);
      if (html.length > longest) return undefined;
      continue;
    }
    const cells = cellsOf(step.value as object);
    if (cells.length === 0) continue;
    steps.push('</tbody></table>');
    for (const cell of cells.reverse()) steps.push(cell);
    steps.push('<table><tbody>');
  }
  requireHeap(heapBytes.character * html.length);
  return html.length === 0 ? '' : `${html}\n`;
}

/** The table, or the text as code if it has a mistake: a stranger's typo must not fail a page. */
export function frontMatterHtml(node: NodeOf<'frontMatter'>): string {
  const ownLimit = sourceOf(node)?.maxOutputBytes ?? Number.POSITIVE_INFINITY;
  try {
    const table = tableOf(node.data, Math.min(defaultOutputLimit(node.literal.length), ownLimit));
    if (table !== undefined) return table;
  } catch (error) {
    if (!(error instanceof MarkdownError) || error.code !== 'INVALID_FRONT_MATTER') throw error;
  }
  return `<pre><code class="language-${node.format}">${escapeHtml(node.literal)}</code></pre>\n`;
}
