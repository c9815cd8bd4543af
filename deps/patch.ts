// Reads the files of deps/patches/, and applies them to the source in memory.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch, parsePatch } from 'diff';
import { type FileTree, listFiles } from '../scripts/support/files.ts';

/** One file of deps/patches/. */
export interface Patch {
  /** Its path there, such as `5-speed/010-scan-once.patch`. */
  readonly name: string;
  /** The prose above the diff, which states the patch's purpose. */
  readonly purpose: string;
  /** Decoded as Latin-1, one character for each byte, so that patching needs no real encoding. */
  readonly diff: string;
}

/** Reads a folder's patches in the order in which they apply, which is that of their paths. */
export function readPatches(folder: string): Patch[] {
  return listFiles(folder)
    .filter((name) => name.endsWith('.patch'))
    .map((name): Patch => {
      const bytes = readFileSync(join(folder, name));
      const start = bytes.toString('latin1').search(/^(diff --git |--- (a\/|\/dev\/null))/m);
      if (start < 0) throw new Error(`${name} holds no diff`);
      return {
        name,
        purpose: bytes.toString('utf8', 0, start).trim(),
        diff: bytes.toString('latin1', start),
      };
    });
}

/** Drops the `a/` or `b/` of a diff's file name; undefined stands for no file. */
function pathInTree(name: string | undefined): string | undefined {
  return name === '/dev/null' ? undefined : name?.slice(name.indexOf('/') + 1);
}

/** Applies a patch to `tree`. Every line of a hunk must match, context included. */
export function patchTree(tree: FileTree, patch: Patch): void {
  for (const change of parsePatch(patch.diff)) {
    const from = pathInTree(change.oldFileName);
    const to = pathInTree(change.newFileName);
    const before = from === undefined ? '' : tree.get(from)?.toString('latin1');
    if (before === undefined) throw new Error(`${patch.name} changes ${from}, which is missing`);

    const after = applyPatch(before, change, { fuzzFactor: 0, autoConvertLineEndings: false });
    if (after === false) throw new Error(`${patch.name} does not apply to ${from}`);
    if (from !== undefined) tree.delete(from);
    if (to !== undefined) tree.set(to, Buffer.from(after, 'latin1'));
  }
}
