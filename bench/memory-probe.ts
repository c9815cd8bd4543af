// Renders the JSON array of documents on standard input with the contender that is named, and
// prints by how many bytes resident memory peaked above its level beforehand.
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { contenders, renderAll } from './contenders.ts';
import { peakAddedBy } from './peak-memory.ts';

if (gc === undefined) throw new Error('This needs --expose-gc.');
const contender = contenders.find(({ name }) => name === process.argv[2]);
if (contender === undefined) throw new Error(`There is no contender "${process.argv[2]}".`);
const render = await contender.load();
const documents = (await json(process.stdin)) as string[];
render('Loads *whatever* is loaded on first use.');

// V8 hands freed pages back from another thread, so the level needs a moment to settle.
for (let turn = 0; turn < 3; turn++) {
  gc();
  await setTimeout(30);
}
console.log(peakAddedBy(() => renderAll(render, documents)));
