// Renders the JSON array of documents on standard input with the contender that is named, and
// prints by how many bytes resident memory peaked above its level beforehand.
import { readFileSync, writeFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { contenders, renderAll } from './contenders.ts';

const onLinux = process.platform === 'linux';

function peakKibibytes(): number {
  if (!onLinux) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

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
// Forgets the peak of reading the input. Elsewhere that peak is a floor under the figure.
if (onLinux) writeFileSync('/proc/self/clear_refs', '5');
const before = process.memoryUsage.rss();
renderAll(render, documents);
console.log(peakKibibytes() * 1024 - before);
