// Unpacks the pinned release of cmark-gfm into a folder, with our patches applied.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Parser, type ReadEntry } from 'tar';
import { isStamped } from '../scripts/support/cache.ts';
import { type FileTree, fromRoot, writeTree } from '../scripts/support/files.ts';
import { obtainArchive } from './archive.ts';
import { type Patch, patchTree } from './patch.ts';
import { pin } from './pin.ts';

/** Where the patched source is unpacked. */
export const sourceFolder: string = fromRoot('deps/cmark-gfm');

/** Where our patches are kept. */
export const patchFolder: string = fromRoot('deps/patches');

/** The file in an unpacked folder that says which pin and patches made it. */
export const stampName = '.cmarkly-stamp';

/** The pinned release's files, without the archive's top folder. */
export async function readRelease(): Promise<FileTree> {
  const archive = await obtainArchive(pin);
  const tree: FileTree = new Map();
  await new Promise<void>((resolve, reject) => {
    const onReadEntry = (entry: ReadEntry): void => {
      const chunks: Buffer[] = [];
      entry.on('data', (chunk: Buffer) => chunks.push(chunk));
      entry.on('end', () => {
        if (entry.type !== 'File') return;
        tree.set(entry.path.slice(entry.path.indexOf('/') + 1), Buffer.concat(chunks));
      });
    };
    new Parser({ strict: true, onReadEntry }).on('end', resolve).on('error', reject).end(archive);
  });
  return tree;
}

/** Makes `folder` the pinned release with `patches` applied, unless it already is. */
export async function unpackSource(folder: string, patches: readonly Patch[]): Promise<void> {
  const stamp = createHash('sha256')
    .update(JSON.stringify([pin.sha256, patches.map((patch) => patch.diff)]))
    .digest('hex');
  if (isStamped(join(folder, stampName), stamp)) return;
  if (existsSync(join(folder, '.git'))) {
    throw new Error(
      `The pin or the patches changed while ${folder} was open for editing.\n` +
        'Keep its commits with "npm run patches save", or delete the folder to drop them.',
    );
  }

  const tree = await readRelease();
  for (const patch of patches) patchTree(tree, patch);
  // The stamp is written last, so that an interrupted run is done again.
  tree.set(stampName, Buffer.from(stamp));
  writeTree(folder, tree);
}
