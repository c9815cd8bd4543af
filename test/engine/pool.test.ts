import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';

const { readFileSync } = fs;
const documents = Array(20_000).fill('word '.repeat(100));

/** A fresh copy of the library on a pretended machine, with a record of its native jobs. */
async function load({
  cores = 2,
  poolSize = undefined,
  engineName = 'native',
  atStart = poolSize,
} = {}) {
  const jobs = { sizes: [], running: 0, peak: 0, promises: [] };
  vi.resetModules();
  vi.stubEnv('UV_THREADPOOL_SIZE', poolSize);
  const variables = atStart ? `A=b\0UV_THREADPOOL_SIZE=${atStart}\0` : 'A=b\0';
  vi.spyOn(fs, 'readFileSync').mockImplementation((path, ...rest) =>
    String(path).endsWith('/environ') ? variables : readFileSync(path, ...rest),
  );
  vi.doMock('node:os', () => ({ availableParallelism: () => cores }));
  vi.doMock('../../lib/engine/native.ts', async (importOriginal) => {
    const original = await importOriginal();
    function renderAsync(...given) {
      jobs.sizes.push(given.length - 3);
      jobs.peak = Math.max(jobs.peak, ++jobs.running);
      const job = original.native.renderAsync(...given).finally(() => jobs.running--);
      jobs.promises.push(job);
      return job;
    }
    return { ...original, engineName, native: { renderAsync } };
  });
  const { toHtmlBatch } = await import('../../lib/render/html/batch.ts');
  return { toHtmlBatch, jobs };
}

async function drain(jobs) {
  while (jobs.running > 0) {
    await Promise.all(jobs.promises);
    await new Promise((resolve) => setImmediate(resolve));
  }
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test.each([
  [1, undefined, 2],
  [2, undefined, 3],
  [16, undefined, 3],
  [16, '8', 7],
  [4, '64', 5],
  [16, '1', 1],
  [16, 'many', 1],
])('%d cores and a pool of %s give %d jobs across all batches', async (cores, poolSize, peak) => {
  const { toHtmlBatch, jobs } = await load({ cores, poolSize });
  await Promise.all([1, 2, 3].map(() => toHtmlBatch(documents.slice(0, 3000))));
  expect(jobs.peak).toBe(peak);
});

test.each([
  [null, '64', 3],
  ['8', '64', 7],
  ['64', '2', 1],
])(
  'a pool of %s at the start and %s later counts as the smaller',
  async (atStart, poolSize, peak) => {
    const { toHtmlBatch, jobs } = await load({ cores: 16, poolSize, atStart });
    await Promise.all([1, 2, 3].map(() => toHtmlBatch(documents.slice(0, 3000))));
    expect(jobs.peak).toBe(peak);
  },
);

test('WebAssembly runs one job at a time', async () => {
  const { toHtmlBatch, jobs } = await load({ cores: 16, engineName: 'wasm' });
  await Promise.all([1, 2, 3].map(() => toHtmlBatch(documents.slice(0, 3000))));
  expect(jobs.peak).toBe(1);
});

test('a small batch is one job, and a larger one a few', async () => {
  const { toHtmlBatch, jobs } = await load();
  await toHtmlBatch(documents.slice(0, 10));
  expect(jobs.sizes.splice(0)).toEqual([10]);
  await toHtmlBatch(documents.slice(0, 2000));
  expect(jobs.sizes.length).toBeGreaterThan(1);
  expect(jobs.sizes.length).toBeLessThan(30);
});

test('chunks are balanced by size, not by count', async () => {
  const { toHtmlBatch, jobs } = await load();
  await toHtmlBatch([...Array(2).fill('a'.repeat(1e6)), ...documents.slice(0, 50)]);
  expect(jobs.sizes).toEqual([1, 1, 50]);
});

test('a huge batch lets the event loop turn and a small batch pass', async () => {
  const { toHtmlBatch, jobs } = await load();
  const huge = toHtmlBatch(documents);
  await toHtmlBatch(['a']);
  await new Promise((resolve) => setImmediate(resolve));
  const startedMeanwhile = jobs.sizes.length;
  await huge;
  expect(startedMeanwhile).toBeLessThan(jobs.sizes.length);
});

test('an abort stops further chunks and frees its places', async () => {
  const { toHtmlBatch, jobs } = await load();
  const controller = new AbortController();
  const pending = toHtmlBatch(documents, { signal: controller.signal });
  controller.abort('stop');
  await expect(pending).rejects.toBe('stop');
  await drain(jobs);
  expect(jobs.sizes).toHaveLength(3);
  jobs.peak = 0;
  await toHtmlBatch(documents.slice(0, 2000));
  expect(jobs.peak).toBe(3);
});

test('a failure stops further chunks', async () => {
  // One job at a time, or the others could run ahead of the one that fails.
  const { toHtmlBatch, jobs } = await load({ cores: 1, poolSize: '2' });
  await expect(toHtmlBatch(documents.with(0, '>'.repeat(2000)))).rejects.toThrow(/maxDepth/);
  await drain(jobs);
  expect(jobs.sizes.length).toBeLessThan(5);
});
