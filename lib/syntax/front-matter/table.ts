// Front matter as github.com shows it: a row for each key, and a table in a cell for what nests.

import { MarkdownError } from '../../errors/markdown-error.ts';
import { escapeHtml } from '../../render/html/escape.ts';
import type { NodeOf } from '../../tree/model/types.ts';

/** Markup to write, a value to show, or the end of a collection. */
type Step = string | { readonly value: unknown } | { readonly leaves: object };

function scalarText(value: unknown): string | undefined {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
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

/** Undefined if an alias makes the data hold itself. */
function tableOf(data: object): string | undefined {
  let html = '';
  const open = new Set<object>();
  const steps: Step[] = [{ value: data }];
  for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
    if (typeof step === 'string') html += step;
    else if ('leaves' in step) open.delete(step.leaves);
    else if (scalarText(step.value) !== undefined)
      html += escapeHtml(scalarText(step.value) as string);
    else {
      const collection = step.value as object;
      if (open.has(collection)) return undefined;
      const cells = cellsOf(collection);
      if (cells.length === 0) continue;
      open.add(collection);
      html += '<table><tbody>';
      steps.push({ leaves: collection }, '</tbody></table>');
      for (const cell of cells.reverse()) steps.push(cell);
    }
  }
  return html && `${html}\n`;
}

/** The table, or the text as code if it has a mistake: a stranger's typo must not fail a page. */
export function frontMatterHtml(node: NodeOf<'frontMatter'>): string {
  try {
    const table = tableOf(node.data);
    if (table !== undefined) return table;
  } catch (error) {
    if (!(error instanceof MarkdownError)) throw error;
  }
  return `<pre><code class="language-${node.format}">${escapeHtml(node.literal)}</code></pre>\n`;
}
