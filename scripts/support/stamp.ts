import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromRoot } from './files.ts';

/** A hash of the files' names and contents, and of `settings`. */
export function fingerprint(paths: readonly string[], settings: unknown = ''): string {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const path of paths) hash.update(path).update(readFileSync(fromRoot(path)));
  return hash.digest('hex');
}

/** Whether the file at `stampPath` holds `stamp`. */
export function isStamped(stampPath: string, stamp: string): boolean {
  return existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp;
}

/**
 * Runs `step` unless it last succeeded on the same `inputs` and Node. Keep `stampPath` among the
 * step's outputs, so that deleting them makes it run again.
 */
export async function whenChanged(
  stampPath: string,
  inputs: readonly string[],
  step: () => void | Promise<void>,
): Promise<void> {
  const stamp = fingerprint(inputs, [process.version, process.arch]);
  if (isStamped(stampPath, stamp)) return;

  rmSync(stampPath, { force: true });
  await step();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, stamp);
}
