// The suite that renders a reply while it arrives.
import { loadBundle } from '../contenders.ts';
import { type Task, timeInterleaved } from '../measure.ts';
import { reply } from '../reply.ts';
import type { Comparison, Plan } from '../suite.ts';

type Incremental = typeof import('../../lib/tools/incremental/index.ts');

const chunkLength = 4;

function chunksOf(text: string): string[] {
  const count = Math.ceil(text.length / chunkLength);
  return Array.from({ length: count }, (_, at) =>
    text.slice(at * chunkLength, (at + 1) * chunkLength),
  );
}

/**
 * A peer that renders all the text so far after each feed. Doing so for every feed would take too
 * long, and evenly spaced feeds have the same average cost.
 */
function renderingAgain(
  name: string,
  text: string,
  feeds: number,
  render: (text: string) => unknown,
): Task {
  const states = Array.from({ length: feeds }, (_, at) =>
    text.slice(0, ((at + 0.5) / feeds) * text.length),
  );
  const note = `on ${feeds} evenly spaced feeds`;
  return { name, amount: feeds, note, pass: () => states.map((state) => render(state)) };
}

async function ours(name: string, text: string): Promise<Task> {
  const { IncrementalRenderer } = await loadBundle<Incremental>('incremental/index.js');
  const chunks = chunksOf(text);
  const renderer = new IncrementalRenderer({ footnotes: true });
  function pass(): void {
    for (const chunk of chunks) renderer.feed(chunk);
    renderer.finish();
  }
  return { name, amount: chunks.length, pass };
}

async function oxContent(text: string): Promise<Task> {
  const { IncrementalMarkdownRenderer } = await import('@ox-content/napi');
  // Each result has all the HTML so far, and a whole pass takes too long. So the text between
  // evenly spaced runs of feeds is given at once.
  const chunks = (text.match(/.{1,5000}/gs) ?? []).flatMap((stretch) => [
    stretch.slice(0, 2500),
    ...chunksOf(stretch.slice(2500, 2600)),
    stretch.slice(2600),
  ]);
  const note = `on ${chunks.length} evenly spaced feeds`;
  const options = { renderPending: true, completeInline: true };
  function pass(): void {
    const renderer = new IncrementalMarkdownRenderer({ gfm: true });
    for (const chunk of chunks) renderer.append(chunk, options);
    renderer.finish();
  }
  return { name: 'ox-content, incremental', amount: chunks.length, note, pass };
}

/** A reply of 100 kB that arrives four characters at a time, and is shown after each feed. */
export async function* incremental(plan: Plan): AsyncIterable<Comparison> {
  const text = reply(100_000);
  const tasks = [
    await ours('cmarkly', text),
    await ours('cmarkly, a tenth of the reply', reply(10_000)),
  ];
  if (plan.includes('md4x')) {
    const { renderToHtml } = await import('md4x/napi');
    tasks.push(renderingAgain('md4x, rendering again', text, 200, (state) => renderToHtml(state)));
  }
  if (plan.includes('ox-content')) tasks.push(await oxContent(text));
  if (plan.includes('marked')) {
    const [{ marked }, { default: remend }] = await Promise.all([
      import('marked'),
      import('remend'),
    ]);
    tasks.push(renderingAgain('marked + remend', text, 4, (state) => marked.parse(remend(state))));
  }
  const rows = await timeInterleaved(tasks, plan);
  yield { title: 'A reply as it arrives', unit: 'feeds/s', better: 'higher', rows };
}
