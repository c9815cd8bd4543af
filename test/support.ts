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
