import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Runs `step` unless it last succeeded on the same `inputs` and Node. Keep `stampPath` among the
 * step's outputs, so that deleting them makes it run again.
 */
export async function whenChanged(
  stampPath: string,
  inputs: readonly string[],
  step: () => void | Promise<void>,
): Promise<void> {
  const hash = createHash('sha256').update(`${process.version} ${process.arch}`);
  for (const path of inputs) hash.update(path).update(readFileSync(path));
  const stamp = hash.digest('hex');
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp) return;

  rmSync(stampPath, { force: true });
  await step();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, stamp);
}
