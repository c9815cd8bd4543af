import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { toHtml, toHtmlAsync, toHtmlBatch, versions } from '../../../lib/index.ts';
import { builtIndex, countingJobs, paddedForPool } from '../../support.ts';

// Each set of options makes other characters special to the inline parser.
const text = 'a ~~b~~ "c" -- www.example.com *~d~* http://example.com e... [^1]\n\n[^1]: f\n';
const optionSets = [
  {},
  { preset: 'commonmark' },
  { smart: true, autolink: false },
  { strikethrough: false, footnotes: false },
];
const expected = optionSets.map((options) => toHtml(text, options));

function startWorker(body, data) {
  const code = `const { parentPort, workerData: data } = require('node:worker_threads');
    import(${JSON.stringify(builtIndex)}).then(async ({ toHtml, toHtmlBatch }) => { ${body} });`;
  return new Worker(code, { eval: true, workerData: data });
}

test('worker threads with differing options do not disturb each other', async () => {
  expect(new Set(expected).size).toBe(optionSets.length);
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  const body = `
    Atomics.add(data.arrived, 0, 1);
    while (Atomics.load(data.arrived, 0) < data.threads);
    const seen = new Set();
    for (let round = 0; round < 30000; round++) seen.add(toHtml(data.text, data.options));
    parentPort.postMessage([...seen]);`;
  const results = optionSets.map(async (options) => {
    const worker = startWorker(body, { text, options, arrived, threads: optionSets.length });
    return (await once(worker, 'message'))[0];
  });
  expect(await Promise.all(results)).toEqual(expected.map((html) => [html]));
});

test('pool threads with differing options do not disturb each other', async () => {
  const long = paddedForPool(text);
  // WebAssembly has no pool.
  const { jobs } = await countingJobs(() => toHtmlAsync(long));
  expect(jobs).toBe(versions.engine === 'native' ? 1 : 0);

  const results = optionSets.map(async (options) => {
    const singles = Array.from({ length: 500 }, () => toHtmlAsync(long, options));
    const batch = await toHtmlBatch(Array(20_000).fill(text), options);
    return [...new Set([...batch, ...(await Promise.all(singles))])];
  });
  expect(await Promise.all(results)).toEqual(expected.map((html) => [html]));
});

test('a worker can be ended in the middle of a batch', async () => {
  const body = `
    const batch = toHtmlBatch(Array(200).fill(data.repeat(5000)));
    parentPort.postMessage('started');
    await batch;`;
  const worker = startWorker(body, text);
  await once(worker, 'message');
  await worker.terminate();
  expect(await toHtmlAsync(text)).toBe(expected[0]);
});
