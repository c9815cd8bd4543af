// V8's heap, as Node.js shows it. The modules are loaded only for a large document.

const megabyte = 2 ** 20;
/** No version of V8 has a larger young generation unless it is told to. */
const largestDefaultYoung = 192 * megabyte;

const v8 = (): typeof import('node:v8') => process.getBuiltinModule('node:v8');

/** A flag's size in bytes, or 0. The command line wins over the variable, and the last over the first. */
function sizeFlag(name: string): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`.replaceAll('_', '-');
  const found = [...flags.matchAll(new RegExp(`--${name}=(\\d+)`, 'g'))];
  return Number(found.at(-1)?.[1] ?? 0) * megabyte;
}

/** V8 tells only the sum of the generations, and the young one differs by version and by worker. */
function findOldGeneration(): number {
  const total = v8().getHeapStatistics().heap_size_limit;
  let young = 0;
  try {
    const { resourceLimits } = process.getBuiltinModule('node:worker_threads');
    young =
      3 * sizeFlag('max-semi-space-size') ||
      (resourceLimits?.maxYoungGenerationSizeMb ?? 0) * megabyte;
    const asked = [
      sizeFlag('max-old-space-size'),
      (resourceLimits?.maxOldGenerationSizeMb ?? 0) * megabyte,
    ];
    // One that was set for child processes, or that the other overrides, does not add up.
    const mostYoung = Math.max(2 * young, largestDefaultYoung);
    const old = asked.find((size) => size > 0 && size < total && total - size <= mostYoung);
    if (old !== undefined) return old;
  } catch {
    // Deno without --allow-env.
  }
  return total - Math.min(young || Math.min(largestDefaultYoung, total / 4), total / 2);
}

let oldGeneration: number | undefined;

/** The most bytes that the JavaScript heap can keep alive. */
export function heapLimit(): number {
  // Bun has no such limit. A `vm` timeout while Node.js loads a module leaves that empty for good.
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

/** V8 gives its collector only to a context that is made while the flag is on. */
function findCollector(): (() => void) | undefined {
  const fromNewContext = (): (() => void) | undefined =>
    process.getBuiltinModule('node:vm').runInNewContext('globalThis.gc');
  try {
    const exposed = fromNewContext();
    if (exposed) return exposed;
    v8().setFlagsFromString('--expose-gc');
    const found = fromNewContext();
    v8().setFlagsFromString('--no-expose-gc');
    return found;
  } catch {
    // Not Node.js itself.
    return undefined;
  }
}

let collector: (() => void) | undefined;

/** Runs a full collection, and tells whether it could. */
export function collectGarbage(): boolean {
  collector ??= findCollector();
  collector?.();
  return collector !== undefined;
}
