import { chosenContenders, loadCmarkly, type Render, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';

const lines = Array.from({ length: 1000 }, (_, index) => `Thanks, this **fixes** case ${index}.`);

function task(name: string, render: Render): Task {
  return { name, amount: lines.length / 1e3, pass: () => renderAll(render, lines) };
}

/** What a call costs when there is next to nothing to parse. Our slowest way to call is first. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const { toHtml } = await loadCmarkly();
  const tasks = [
    task('toHtml(text, { … })', (text) => toHtml(text, { hardBreaks: true, unsafe: true })),
    task('toHtml(text)', (text) => toHtml(text)),
  ];
  for (const { name, load } of chosenContenders(plan)) {
    tasks.push(task(name === 'cmarkly' ? 'markdown.toHtml(text)' : name, await load()));
  }
  const rows = await timeInterleaved(tasks, plan);
  yield { title: 'One line', unit: 'calls/ms', better: 'higher', rows };
}
