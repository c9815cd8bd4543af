// Parses front matter into data. The YAML and TOML libraries are loaded when they are first needed.

import { heapBytes, requireHeap } from '../../engine/heap.ts';
import { loadToml } from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { defaultSettings } from '../../options/settings.ts';
import { parsedWith } from '../../parse/parse.ts';
import type { NodeOf } from '../../tree/model/types.ts';
import { type Fail, readYaml } from './read-yaml.ts';

type FrontMatter = NodeOf<'frontMatter'>;
type Data = FrontMatter['data'];

const firstLine = (error: unknown): string => (error as Error).message.split('\n', 1)[0] as string;

/** Throws unless the library's work fits `maxMemoryBytes` and the heap. */
function checkMemory(node: FrontMatter, text: string): void {
  const { character, token } = heapBytes[node.format];
  const limit = (parsedWith(node) ?? defaultSettings).maxMemoryBytes;
  let needed = text.length * character;
  // A token is a line end, a punctuation mark, or a run of words such as `a plain title`.
  const tokens = /[\n\r]|[^\s!-/:-@[-`{-~][^\n\r!-/:-@[-`{-~]*|\S/g;
  while (needed <= limit && tokens.test(text)) needed += token;
  if (needed > limit) throw failureErrors.maxMemoryBytes(limit);
  requireHeap(needed);
}

/** Gives each table the prototype of a plain object, as YAML's mappings have. The library gives none. */
function withPrototypes(data: object): object {
  const pending = [data];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (Object.getPrototypeOf(next) === null) Object.setPrototypeOf(next, Object.prototype);
    for (const value of Object.values(next)) if (typeof value === 'object') pending.push(value);
  }
  return data;
}

function parseToml(text: string, fail: Fail): unknown {
  const toml = loadToml();
  try {
    return withPrototypes(toml.parse(text));
  } catch (error) {
    if (!(error instanceof toml.TomlError)) throw error;
    return fail(firstLine(error).replace(/^Invalid TOML document: /, ''), error.line);
  }
}

/** Parses a node's text, or the `literal` that an edit would give it, into a new object. */
export function parseData(node: FrontMatter, literal: string = node.literal): Data {
  const { format, position } = node;
  checkMemory(node, literal);
  const fail: Fail = (problem, lineInData = 1) => {
    const line = (position?.start.line ?? 1) + lineInData;
    const message = `The ${format.toUpperCase()} front matter has a mistake on line ${line}: ${problem}.`;
    throw new MarkdownError('INVALID_FRONT_MATTER', message, { line });
  };
  try {
    const data = format === 'yaml' ? readYaml(literal, fail) : parseToml(literal, fail);
    const isMapping = typeof data === 'object' && !Array.isArray(data);
    return isMapping ? (data as Data) : fail('It must be keys with values', undefined);
  } catch (error) {
    // The libraries recurse, so deep nesting overflows the stack.
    if (error instanceof RangeError) fail(firstLine(error), undefined);
    throw error;
  }
}

const parsed = new WeakMap<FrontMatter, Pick<FrontMatter, 'format' | 'literal' | 'data'>>();

/** The node's data. It is the same object until the node changes. */
export function readFrontMatter(node: FrontMatter): Data {
  const { format, literal } = node;
  const known = parsed.get(node);
  if (known?.format === format && known.literal === literal) return known.data;
  const data = parseData(node);
  parsed.set(node, { format, literal, data });
  return data;
}
