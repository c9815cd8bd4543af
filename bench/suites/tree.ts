import type { Corpus } from '../../spec/corpus.ts';
import { renderAll } from '../contenders.ts';
import type { Comparison, Plan, Row } from '../suite.ts';
import { collectGarbage, type Task, timeInterleaved } from '../timing.ts';
import { editors, type TreeContender, treeContenders } from '../tree-contenders.ts';
import { workload } from '../workload.ts';

/** Enough characters for a steady figure, while the largest peer's trees stay small. */
const heapSampleLength = 1_000_000;
/** Enough characters to have every type of node. */
const keptLength = 100_000;

/**
 * The collection before a turn discards optimized code, which a parser in JavaScript needs longest
 * to get back. Turns shorter than this would mostly measure that.
 */
const shortestTurnSeconds = 0.5;

function withLongTurns(plan: Plan): Plan {
  const rounds = Math.floor(plan.seconds / shortestTurnSeconds);
  return { ...plan, rounds: Math.max(Math.min(rounds, plan.rounds), 1) };
}

function chosen(plan: Plan): TreeContender[] {
  return treeContenders.filter(({ id }) => id === 'cmarkly' || plan.includes(id));
}

async function timeParsing(corpus: Corpus, plan: Plan): Promise<Row[]> {
  const tasks: Task[] = [];
  for (const { name, sampleLength, load } of chosen(plan)) {
    const parse = await load();
    const { documents, megabytes, note } = workload(corpus, sampleLength);
    // Live trees keep their hidden classes, and so the code that uses them, through a collection.
    const kept = workload(corpus, keptLength).documents.map((text) => parse(text));
    const pass = (): number => documents.reduce((sum, text) => sum + parse(text).sum, kept.length);
    tasks.push({ name, amount: megabytes, note, pass });
  }
  return timeInterleaved(tasks, withLongTurns(plan));
}

async function timeEditing(corpus: Corpus, plan: Plan): Promise<Row[]> {
  const { documents, megabytes } = workload(corpus);
  const tasks: Task[] = [];
  for (const { name, load } of editors) {
    if (name !== 'cmarkly' && !plan.includes(name)) continue;
    const edit = await load();
    tasks.push({ name, amount: megabytes, pass: () => renderAll(edit, documents) });
  }
  return timeInterleaved(tasks, withLongTurns(plan));
}

function heapInUse(): number {
  // Code that is no longer run takes several collections to go.
  for (let turn = 0; turn < 8; turn++) collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** What the trees keep alive beyond their input. Packages cut the same text into other nodes. */
async function weigh({ name, sampleLength, load }: TreeContender, corpus: Corpus): Promise<Row> {
  const parse = await load();
  const { documents, megabytes } = workload(corpus, sampleLength ?? heapSampleLength);
  // A parser may hold on to its last tree, which would be freed during the measurement.
  parse('');
  const before = heapInUse();
  const trees = documents.map((text) => parse(text));
  const bytes = heapInUse() - before;
  const nodes = trees.reduce((sum, tree) => sum + tree.nodes, 0);
  const note = `${(bytes / megabytes / 1e6).toFixed(1)} B for each byte of ${megabytes.toFixed(2)} MB`;
  return { name, value: bytes / nodes, note };
}

/** Markdown to objects with every node visited; an edit on the way to HTML; and a tree's size. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const speed = { corpus: corpus.name, unit: 'MB/s', better: 'higher' } as const;
    yield { ...speed, title: 'Parse and visit every node', rows: await timeParsing(corpus, plan) };
    yield { ...speed, title: 'Parse, edit links, render', rows: await timeEditing(corpus, plan) };

    const rows: Row[] = [];
    for (const contender of chosen(plan)) rows.push(await weigh(contender, corpus));
    yield { title: 'Heap per node', corpus: corpus.name, unit: 'B', better: 'lower', rows };
  }
}
