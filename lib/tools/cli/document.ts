// Converts files that make one document.

import { parse as parsePath } from 'node:path';
import type { Settings } from '../../options/settings.ts';
import { mayHaveFrontMatter } from '../../parse/front-matter.ts';
import { decodeInput, type Input } from '../../parse/input.ts';
import { parseWith } from '../../parse/parse.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import { fs } from './builtins.ts';
import { loadConverter } from './converter.ts';
import { about, UsageError } from './errors.ts';
import { nameOf, readInput, standardStream } from './read.ts';
import { deliver } from './replace.ts';
import { report } from './report.ts';
import type { Request } from './request.ts';

/** A later file's text, without what only the start of a document can have. */
function asContinuation(text: string, settings: Readonly<Settings>): string {
  const frontMatter = mayHaveFrontMatter(text) ? frontMatterOf(parseWith(text, settings)) : null;
  const start = frontMatter?.position?.end.offset ?? 0;
  return text.slice(start).replace(/^\ufeff/, '');
}

/** Each file is decoded on its own. Every bad one is reported, and then there is no document. */
async function join(files: string[], settings: Readonly<Settings>): Promise<string | undefined> {
  const texts: string[] = [];
  for (const [index, file] of files.entries()) {
    await about(nameOf(file), async () => {
      const text = decodeInput(await readInput(file, settings.maxInputBytes), settings);
      const part = index === 0 ? text : asContinuation(text, settings);
      texts.push(part.endsWith('\n') ? part : `${part}\n`);
    }).catch(report);
  }
  return texts.length === files.length ? texts.join('\n') : undefined;
}

function identify(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    // Reading or writing it will say why.
    return undefined;
  }
}

function refuseToOverwriteSource({ files, output, format }: Request): void {
  const target = output === undefined || format === 'markdown' ? undefined : identify(output);
  if (target === undefined || !files.some((file) => identify(file) === target)) return;
  throw new UsageError(`${output}: It is an input, which only --to markdown may replace.`);
}

/** Converts a request's files, and writes the result. */
export async function convertFiles(request: Request): Promise<void> {
  refuseToOverwriteSource(request);
  const { settings, convert } = await loadConverter(request);
  const files = request.files.length > 0 ? request.files : [standardStream];
  const first = files[0] as string;
  const input: Input | undefined =
    files.length > 1
      ? await join(files, settings)
      : await about(nameOf(first), () => readInput(first, settings.maxInputBytes));
  if (input === undefined) return;
  const name = first === standardStream ? 'Untitled' : parsePath(first).name;
  const output = await about(files.map(nameOf).join(', '), () => convert(input, name));
  await deliver(output, request.output);
}
