import type { Root } from 'mdast';
import { resolveOptions } from '../../options/resolve.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { stringifyExtension } from './stringify.ts';
import { toMdastWith } from './to-mdast.ts';

/** As much of unified's processor as the plugin uses, so that its types need not be installed. */
interface Processor {
  parser?: (document: string) => Root;
  data(): { toMarkdownExtensions?: unknown[] };
}

/**
 * A unified plugin that takes the place of remark-parse and remark-gfm. The options choose the
 * syntax: micromark's extensions do not apply.
 *
 * @example
 * unified().use(remarkCmarkly, { math: true }).use(remarkRehype).use(rehypeStringify);
 */
export function remarkCmarkly(this: unknown, options?: Options | null): undefined {
  const settings = resolveOptions(options ?? undefined, commonOptions);
  const processor = this as Processor | undefined;
  if (typeof processor?.data !== 'function') {
    throw new TypeError('remarkCmarkly is a plugin: pass it to use(), and do not call it');
  }
  processor.parser = (document) => toMdastWith(document, settings) as Root;
  const data = processor.data();
  // First, so that the handlers of remark-gfm and its like win if they are used too.
  data.toMarkdownExtensions = [stringifyExtension(settings), ...(data.toMarkdownExtensions ?? [])];
}
