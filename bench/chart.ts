import type { Result } from './report.ts';

const layout = { width: 720, label: 110, figure: 130, row: 18, heading: 30, margin: 12 };

// A colour for each theme would need a page's help, so these read on white and on black.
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
