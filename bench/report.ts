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
