// Measures one contender's memory, in a process of its own. Its arguments are what to measure and the
// contender's name, and a JSON array of documents comes on standard input. It prints JSON.
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { contenders } from './contenders.ts';
import { peakAddedBy, useAll } from './measure.ts';
import type { Contender } from './suite.ts';
import { treeContenders } from './tree-contenders.ts';

const [kind, name] = process.argv.slice(2);

function load<Result>(all: readonly Contender<Result>[]): Promise<(markdown: string) => Result> {
  const contender = all.find((it) => it.name === name);
  if (contender === undefined) throw new Error(`There is no contender "${name}".`);
  return contender.load();
}

async function collect(turns: number, pauseMilliseconds: number): Promise<void> {
  if (globalThis.gc === undefined) throw new Error('This needs --expose-gc.');
  for (let turn = 0; turn < turns; turn++) {
    globalThis.gc();
    await setTimeout(pauseMilliseconds);
  }
}

/** By how many bytes resident memory peaks above its level while the documents are rendered. */
async function measurePeak(): Promise<{ bytes: number }> {
  const render = await load(contenders);
  const documents = (await json(process.stdin)) as string[];
  render('Loads *whatever* is loaded on first use.');
  // V8 hands freed pages back from another thread, so the level needs a moment to settle.
  await collect(3, 30);
  return { bytes: peakAddedBy(() => useAll(render, documents)) };
}

async function heapInUse(): Promise<number> {
  // Unused code takes several collections to go, and the compiler's thread holds objects a while.
  await collect(8, 20);
  return process.memoryUsage().heapUsed;
}

/** The bytes of heap that the documents' trees keep alive beyond their input, and their nodes. */
async function measureTrees(): Promise<{ bytes: number; nodes: number }> {
  const parse = await load(treeContenders);
  const documents = (await json(process.stdin)) as string[];
  // A first pass compiles the parser's code, which is on the heap too.
  for (const text of documents) parse(text);
  // A parser may hold on to its last tree.
  parse('');

  const before = await heapInUse();
  const trees = documents.map((text) => parse(text));
  const bytes = (await heapInUse()) - before;
  return { bytes, nodes: trees.reduce((sum, tree) => sum + tree.nodes, 0) };
}

console.log(JSON.stringify(await (kind === 'trees' ? measureTrees() : measurePeak())));
