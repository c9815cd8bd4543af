// Shows the benchmark's results, as tables of text and as a chart.
import { availableParallelism, cpus } from 'node:os';
import type { Comparison, Row } from './suite.ts';

/** A comparison with its ratios: how many times better our figure is than each row's. */
export interface Result extends Comparison {
  readonly suite: string;
  readonly rows: readonly (Row & { readonly ratio?: number })[];
}

/** What the figures were measured on. */
export function describeMachine(): string {
  const { bun, node } = process.versions;
  const system = `${process.platform} ${process.arch}, ${bun ? `Bun ${bun}` : `Node ${node}`}`;
  return `${cpus()[0]?.model ?? 'Unknown CPU'}, ${availableParallelism()} cores, ${system}`;
}

/** Adds the ratios. */
export function toResult(suite: string, comparison: Comparison): Result {
  const ours = comparison.rows[0]?.value ?? Number.NaN;
  const rows = comparison.rows.map((row) => {
    const ratio = comparison.better === 'higher' ? ours / row.value : row.value / ours;
    return row.incomparable || !Number.isFinite(ratio) ? row : { ...row, ratio };
  });
  return { suite, ...comparison, rows };
}

/** A result as a table: ours first, then the others from best to worst. */
export function formatResult({ title, corpus, unit, rows }: Result): string {
  const [ours, ...others] = rows;
  if (ours === undefined) return '';
  const width = Math.max(...rows.map((row) => row.name.length));
  others.sort((a, b) => (a.ratio ?? Infinity) - (b.ratio ?? Infinity));
  const lines = [ours, ...others].map((row) =>
    [
      `  ${row.name.padEnd(width)}`,
      `${row.value.toFixed(row.value < 10 ? 2 : 1).padStart(8)} ${unit}`,
      (row.spread === undefined ? '' : `±${(row.spread * 100).toFixed(0)}%`).padStart(4),
      (row === ours || row.ratio === undefined ? '' : `${row.ratio.toFixed(2)}×`).padStart(8),
      row.note ?? '',
    ]
      .join('  ')
      .trimEnd(),
  );
  return [corpus === undefined ? title : `${title}: ${corpus}`, ...lines].join('\n');
}

const layout = { width: 720, label: 110, figure: 130, row: 18, heading: 30, margin: 12 };

// An image cannot know the theme of the page around it, so these colours read on white and on black.
const style = `text{font:12px system-ui,sans-serif;fill:#7d8590}.heading{font-weight:600}
rect{fill:#9ea7b1}rect.ours{fill:#2f81f7}`;

function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function drawPanel({ title, corpus, unit, rows }: Result, top: number): string[] {
  const longest = Math.max(...rows.map((row) => row.value));
  const room = layout.width - layout.label - layout.figure;
  const bars = rows
    .toSorted((a, b) => b.value - a.value)
    .flatMap((row, index) => {
      const y = top + layout.heading + index * layout.row;
      const width = Math.max(1, Math.round((row.value / longest) * room));
      const kind = row === rows[0] ? ' class="ours"' : '';
      const figure = `${row.value.toFixed(row.value < 10 ? 1 : 0)} ${unit}`;
      return [
        `<text x="${layout.label - 8}" y="${y + 11}" text-anchor="end">${escapeText(row.name)}</text>`,
        `<rect${kind} x="${layout.label}" y="${y}" width="${width}" height="14"/>`,
        `<text x="${layout.label + width + 6}" y="${y + 11}">${figure}</text>`,
      ];
    });
  const heading = escapeText(`${title}: ${corpus}`);
  return [`<text class="heading" x="${layout.label}" y="${top + 20}">${heading}</text>`, ...bars];
}

/** An SVG image with a panel of bars for each result. */
export function drawChart(results: readonly Result[]): string {
  let top = 0;
  const shapes = results.flatMap((result) => {
    const panel = drawPanel(result, top);
    top += layout.heading + result.rows.length * layout.row;
    return panel;
  });
  const size = `width="${layout.width}" height="${top + layout.margin}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">`,
    '<title>Throughput of Markdown packages</title>',
    `<style>${style}</style>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
