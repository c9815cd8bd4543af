import { readPatches } from '../../deps/patch.ts';
import { patchFolder, sourceFolder, unpackSource } from '../../deps/source.ts';
import { generate } from '../generate/index.ts';

/** Brings up to date the C and C++ that is not committed: cmark-gfm and the generated headers. */
export async function prepareSources(): Promise<void> {
  await unpackSource(sourceFolder, readPatches(patchFolder));
  await generate();
}
