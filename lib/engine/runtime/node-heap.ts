// Measures V8's heap for the heap guard. Node.js's modules are loaded only for a large document.

const megabyte = 2 ** 20;

const v8 = (): typeof import('node:v8') => process.getBuiltinModule('node:v8');

/** The largest semi-space that V8 chooses by itself, in megabytes. */
function largestDefaultSemiSpace(): number {
  const version = Number.parseInt(process.versions.v8, 10);
  if (version <= 12) return 16;
  // 64 is the size in V8 13, and the largest so far. It is assumed for versions yet to come.
  return version === 14 ? 32 : 64;
}

/** V8 chooses a smaller semi-space where the machine, or the container, has under 4 GB. */
function defaultSemiSpace(): number {
  const { totalmem } = process.getBuiltinModule('node:os');
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return largestDefaultSemiSpace() * Math.min(1, memory / (4096 * megabyte));
}

/** The megabytes that `--max-semi-space-size` or a worker's limits ask for, or 0. */
function requestedSemiSpace(): number {
  const { parseArgs } = process.getBuiltinModule('node:util');
  const { resourceLimits } = process.getBuiltinModule('node:worker_threads');
  const args = [...(process.env.NODE_OPTIONS ?? '').split(' '), ...process.execArgv].map((flag) =>
    flag.replaceAll('"', '').replaceAll('_', '-'),
  );
  const flag = parseArgs({ args, strict: false }).values['max-semi-space-size'];
  return Number(flag) || (resourceLimits?.maxYoungGenerationSizeMb ?? 0) / 3;
}

/**
 * Only the old generation can keep objects alive, but V8 reports just the sum of both generations.
 * So the young one is taken off. That works however the size of the old one was set.
 */
function findOldGeneration(): number {
  const total = v8().getHeapStatistics().heap_size_limit;
  let semiSpace = largestDefaultSemiSpace();
  try {
    semiSpace = requestedSemiSpace() || defaultSemiSpace();
  } catch {
    // Deno throws without --allow-env and --allow-sys.
  }
  // The young generation is three semi-spaces, and V8 rounds each up to a power of two.
  let young = 3 * 2 ** Math.ceil(Math.log2(semiSpace)) * megabyte;
  while (young >= total) young /= 2;
  return total - young;
}

let oldGeneration: number | undefined;

/** The most bytes that the JavaScript heap can keep alive. */
export function heapLimit(): number {
  // Bun has no such limit. In Node.js, a `vm` timeout that strikes while `node:v8` is loading leaves
  // that module without its exports for good.
  oldGeneration ??=
    'bun' in process.versions || v8().getHeapStatistics === undefined
      ? Number.POSITIVE_INFINITY
      : findOldGeneration();
  return oldGeneration;
}

/** The bytes in the heap, garbage included. */
export function heapUsed(): number {
  return heapLimit() === Number.POSITIVE_INFINITY ? 0 : v8().getHeapStatistics().used_heap_size;
}

/**
 * Has V8 run a full collection. Its `gc` function needs a process-wide flag, but V8 also collects at
 * once when the memory of array buffers grows by half of the heap's limit, and by 64 MB at least.
 * Nothing writes to this buffer, so the system only reserves addresses for it.
 */
export function collectGarbage(): void {
  try {
    new ArrayBuffer(v8().getHeapStatistics().heap_size_limit / 2 + 65 * megabyte);
  } catch {
    // V8 also collects before it gives up on an allocation.
  }
}
