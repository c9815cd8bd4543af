// Parses front matter. Each library is loaded when it is first needed.

import { loadToml, loadYaml } from '../../engine/runtime.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import type { NodeOf } from '../../tree/model/types.ts';

type FrontMatter = NodeOf<'frontMatter'>;
type Data = FrontMatter['data'];
type Fail = (problem: string, line: number | undefined) => never;

const firstLine = (error: unknown): string => (error as Error).message.split('\n', 1)[0] as string;

function parseYaml(text: string, fail: Fail): unknown {
  const yaml = loadYaml();
  const lineCounter = new yaml.LineCounter();
  const failAt = (problem: string, offset: number): never =>
    fail(problem, lineCounter.linePos(Math.min(offset, text.length - 1)).line);
  // The library's own check for repeated keys takes quadratic time.
  const document = yaml.parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: 'error',
  });
  for (const error of document.errors) failAt(error.message, error.pos[0]);
  const anchors = new Set<string | undefined>();
  yaml.visit(document, {
    Alias(_, { source, range }) {
      if (!anchors.has(source)) failAt(`No anchor &${source} comes before`, range?.[0] ?? 0);
    },
    Value: (_, { anchor }) => void anchors.add(anchor),
    Map(_, { anchor, items }) {
      anchors.add(anchor);
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!yaml.isScalar(key)) continue;
        if (seen.has(key.value)) {
          failAt(`The key ${JSON.stringify(key.source)} is repeated`, key.range?.[0] ?? 0);
        }
        seen.add(key.value);
      }
    },
  });
  return document.toJS() ?? {};
}

function parseToml(text: string, fail: Fail): unknown {
  const toml = loadToml();
  try {
    return toml.parse(text);
  } catch (error) {
    if (!(error instanceof toml.TomlError)) throw error;
    return fail(firstLine(error).replace(/^Invalid TOML document: /, ''), error.line);
  }
}

/** What front matter's text says, as a new object. */
export function parseData({
  format,
  literal,
  position,
}: Pick<FrontMatter, 'format' | 'literal' | 'position'>): Data {
  const fail: Fail = (problem, lineInData = 1) => {
    const line = (position?.start.line ?? 1) + lineInData;
    const message = `The ${format.toUpperCase()} front matter has a mistake on line ${line}: ${problem}.`;
    throw new MarkdownError('INVALID_FRONT_MATTER', message, { line });
  };
  try {
    const data = format === 'yaml' ? parseYaml(literal, fail) : parseToml(literal, fail);
    const isMapping = typeof data === 'object' && !Array.isArray(data);
    return isMapping ? (data as Data) : fail('It must be keys with values', undefined);
  } catch (error) {
    // An alias that expands too far, or nesting past the stack.
    if (error instanceof ReferenceError || error instanceof RangeError) {
      fail(firstLine(error), undefined);
    }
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
