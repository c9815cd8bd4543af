// Parses the JSON array of documents on standard input with the contender that is named, and prints
// the bytes of heap that the trees keep alive beyond their input, then their number of nodes.
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { treeContenders } from './tree-contenders.ts';

async function heapInUse(): Promise<number> {
  if (globalThis.gc === undefined) throw new Error('This needs --expose-gc.');
  // Unused code takes several collections to go, and the compiler's thread holds objects a while.
  for (let turn = 0; turn < 8; turn++) {
    globalThis.gc();
    await setTimeout(20);
  }
  return process.memoryUsage().heapUsed;
}

const contender = treeContenders.find(({ name }) => name === process.argv[2]);
if (contender === undefined) throw new Error(`There is no contender "${process.argv[2]}".`);
const parse = await contender.load();
const documents = (await json(process.stdin)) as string[];
// Compiles the parser's code, which is on the heap too.
for (const text of documents) parse(text);
// A parser may hold on to its last tree.
parse('');

const before = await heapInUse();
const trees = documents.map((text) => parse(text));
const bytes = (await heapInUse()) - before;
console.log(`${bytes} ${trees.reduce((sum, tree) => sum + tree.nodes, 0)}`);
