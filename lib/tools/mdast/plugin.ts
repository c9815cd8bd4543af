import type { Root } from 'mdast';
import type { Options } from '../../options/types.ts';
import type { PluginData } from '../../render/mdast/form.ts';
import { type Reading, readingOf } from './counterparts.ts';
import { resolveMdastOptions } from './options.ts';
import { stringifyExtension } from './stringify.ts';
import { toMdastWith } from './to-mdast.ts';

/** As much of a vfile as the plugin uses. */
interface File {
  message(reason: string, origin: string): unknown;
}

/** As much of unified's processor as the plugin uses, so that its types need not be installed. */
interface Processor {
  parser?: (document: string, file?: File) => Root;
  data(): PluginData;
}

/**
 * A unified plugin that takes the place of remark-parse and remark-gfm. It also reads the syntax of
 * remark-frontmatter, remark-math and remark-directive if they are used. For any other syntax
 * plugin, it puts a warning on the file.
 *
 * @example
 * unified().use(remarkCmarkly, { math: true }).use(remarkRehype).use(rehypeStringify);
 */
export function remarkCmarkly(this: unknown, options?: Options | null): undefined {
  const settings = resolveMdastOptions(options ?? undefined);
  const processor = this as Processor | undefined;
  if (typeof processor?.data !== 'function') {
    throw new TypeError('remarkCmarkly is a plugin: pass it to use(), and do not call it');
  }
  let reading: Reading | undefined;
  processor.parser = (document, file) => {
    // Only now have the plugins after this one been attached.
    reading ??= readingOf(settings, processor.data());
    for (const reason of reading.unread) file?.message(reason, 'cmarkly:unread-syntax');
    return toMdastWith(document, reading.settings) as Root;
  };
  const data = processor.data();
  // First, so that the handlers of remark-gfm and its like win if they are used too.
  data.toMarkdownExtensions = [stringifyExtension(settings), ...(data.toMarkdownExtensions ?? [])];
}
