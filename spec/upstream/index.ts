import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fromRoot } from '../../scripts/support/files.ts';

/** Unpatched cmark-gfm with the extensions of the `gfm` preset. It is not safe across threads. */
interface Upstream {
  toHtml(markdown: string, unsafe: boolean): string;
}

/** Loads the addon that `npm test` and `npm run bench` build from the unpatched source. */
export function loadUpstream(): Upstream {
  const path = fromRoot('spec/upstream/build/Release/upstream.node');
  if (!existsSync(path)) {
    throw new Error('Unpatched cmark-gfm is not built. Run "npm run build -- --upstream".');
  }
  return createRequire(import.meta.url)(path);
}
