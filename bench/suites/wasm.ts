import { wasmPath } from '../../lib/engine/addon/platform.ts';
import { isReleased, sourceStamp } from '../../scripts/release/prebuilds.ts';
import { contenders, loadBundle, type loadCmarkly, type Render, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** What runs in a browser. Ours is the very bundle that a browser gets. */
async function loadRenders(plan: Plan): Promise<[string, Render][]> {
  const { Markdown } = await loadBundle<Awaited<ReturnType<typeof loadCmarkly>>>('index.web.js');
  const markdown = new Markdown({ unsafe: true });
  const renders: [string, Render][] = [['cmarkly, WebAssembly', (text) => markdown.toHtml(text)]];
  if (plan.includes('md4x')) {
    const { init, renderToHtml } = await import('md4x/wasm');
    await init();
    renders.push(['md4x/wasm', (text) => renderToHtml(text)]);
  }
  for (const { name, load } of contenders) {
    if (name === 'markdown-it' && plan.includes(name)) renders.push([name, await load()]);
  }
  return renders;
}

/** Markdown to HTML without an addon, once `npm run build:wasm` has made the module. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  if (!isReleased(wasmPath, sourceStamp())) {
    console.error('The wasm suite needs "npm run build:wasm" first.');
    return;
  }
  const renders = await loadRenders(plan);
  for (const corpus of plan.corpora) {
    const { documents, megabytes } = workload(corpus);
    const tasks = renders.map(([name, render]) => ({
      name,
      amount: megabytes,
      pass: () => renderAll(render, documents),
    }));
    const rows = await timeInterleaved(tasks, plan);
    yield {
      title: 'HTML, without an addon',
      corpus: corpus.name,
      unit: 'MB/s',
      better: 'higher',
      rows,
    };
  }
}
