import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { localBinary } from '../../scripts/build/addon.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { releasedBinary } from '../binary.ts';
import { type loadCmarkly, type Render, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** Imports a copy of the package whose only binary is this one. */
async function loadWith(name: string, binary: string): Promise<Render> {
  const folder = fromRoot('build/bench', name);
  rmSync(folder, { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(fromRoot(path), join(folder, path), { recursive: true });
  }
  cpSync(fromRoot(binary), join(folder, ownPrebuildPath()));
  const { Markdown }: Awaited<ReturnType<typeof loadCmarkly>> = await import(
    pathToFileURL(join(folder, 'dist/index.js')).href
  );
  const markdown = new Markdown({ unsafe: true });
  return (text) => markdown.toHtml(text);
}

/** The binary that ships against the local build, once `npm run release` has made it. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const released = releasedBinary();
  if (released === undefined) return;
  const renders = Object.entries({
    shipped: await loadWith('shipped', released),
    local: await loadWith('local', localBinary),
  });
  for (const corpus of plan.corpora) {
    const { documents, megabytes } = workload(corpus);
    const tasks = renders.map(([name, render]) => ({
      name,
      amount: megabytes,
      pass: () => renderAll(render, documents),
    }));
    const rows = await timeInterleaved(tasks, plan);
    yield { title: 'HTML, by binary', corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}
