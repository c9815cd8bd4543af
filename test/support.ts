import { createHook } from 'node:async_hooks';
import { fileURLToPath } from 'node:url';

/** The built package, for the tests that need a thread or a process. `npm test` builds it. */
export const builtIndex = new URL('../dist/index.js', import.meta.url).href;
export const builtCommand = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));

/** For other projects' programs: the sanitizer that may be preloaded finds faults in groff itself. */
export const unsanitizedEnv = { ...process.env, LD_PRELOAD: '' };

/** What a call throws. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('Expected the call to throw');
}

/** Bytes from a string in which each character stands for one byte. */
export const bytesOf = (text) => Buffer.from(text, 'latin1');

/** A short text is rendered at once. Blank lines make it long enough for the thread pool. */
export const paddedForPool = (text) => text + '\n'.repeat(10_000);

/** What a call resolves to, and how many jobs the addon gave the thread pool meanwhile. */
export async function countingJobs(call) {
  let jobs = 0;
  const init = (_id, type) => {
    if (type === 'cmarkly') jobs++;
  };
  const hook = createHook({ init }).enable();
  try {
    const result = await call();
    return { result, jobs };
  } finally {
    hook.disable();
  }
}
