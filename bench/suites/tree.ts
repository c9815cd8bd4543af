import { fromRoot } from '../../scripts/support/files.ts';
import { run as runProgram } from '../../scripts/support/run.ts';
import type { Corpus } from '../../spec/corpus.ts';
import { renderAll } from '../contenders.ts';
import type { Comparison, Plan, Row } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { editors, type TreeContender, treeContenders } from '../tree-contenders.ts';
import { workload } from '../workload.ts';

/** Enough characters for a steady figure, while the largest peer's trees stay small. */
const heapSampleLength = 1_000_000;

function chosen(plan: Plan): TreeContender[] {
  return treeContenders.filter(({ id }) => id === 'cmarkly' || plan.includes(id));
}

async function timeParsing(corpus: Corpus, plan: Plan): Promise<Row[]> {
  const tasks: Task[] = [];
  for (const { name, sampleLength, load } of chosen(plan)) {
    const parse = await load();
    const { documents, megabytes, note } = workload(corpus, sampleLength);
    const pass = (): number => documents.reduce((sum, text) => sum + parse(text).sum, 0);
    tasks.push({ name, amount: megabytes, note, pass });
  }
  return timeInterleaved(tasks, plan);
}

async function timeEditing(corpus: Corpus, plan: Plan): Promise<Row[]> {
  const { documents, megabytes } = workload(corpus);
  const tasks: Task[] = [];
  for (const { name, load } of editors) {
    if (name !== 'cmarkly' && !plan.includes(name)) continue;
    const edit = await load();
    tasks.push({ name, amount: megabytes, pass: () => renderAll(edit, documents) });
  }
  return timeInterleaved(tasks, plan);
}

/** Packages cut the same text into other nodes, so the note also weighs the trees by their input. */
function weigh({ name, sampleLength }: TreeContender, corpus: Corpus): Row {
  const { documents, megabytes } = workload(corpus, sampleLength ?? heapSampleLength);
  const args = [...process.execArgv, '--expose-gc', fromRoot('bench/heap-probe.ts'), name];
  const printed = runProgram(process.execPath, args, { input: JSON.stringify(documents) });
  const [bytes = Number.NaN, nodes = Number.NaN] = printed.split(' ').map(Number);
  const note = `${(bytes / megabytes / 1e6).toFixed(1)} B for each byte of ${megabytes.toFixed(2)} MB`;
  return { name, value: bytes / nodes, note };
}

/** Markdown to objects with every node visited; an edit on the way to HTML; and a tree's size. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const speed = { corpus: corpus.name, unit: 'MB/s', better: 'higher' } as const;
    yield { ...speed, title: 'Parse and visit every node', rows: await timeParsing(corpus, plan) };
    yield { ...speed, title: 'Parse, edit links, render', rows: await timeEditing(corpus, plan) };

    const rows = chosen(plan).map((contender) => weigh(contender, corpus));
    yield { title: 'Heap per node', corpus: corpus.name, unit: 'B', better: 'lower', rows };
  }
}
