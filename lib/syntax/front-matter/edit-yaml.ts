// Edits YAML by splicing its text, at offsets from the library's concrete syntax tree. Writing the
// whole document out again would change its quotes, indents and blank lines.

import type { CST, Pair, ParsedNode, ScalarTag, YAMLMap, YAMLSeq } from 'yaml';
import { loadYaml } from '../../engine/runtime.ts';
import { lineEndAt, lineStartAt } from '../../parse/lines.ts';
import { type Editor, isCollection, nested, type Path, type Refuse } from './values.ts';

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** A key with its value, or a list's entry. */
interface Entry {
  readonly key: string;
  readonly value: ParsedNode | null;
  /** Where its key or dash starts, and where its value ends. */
  readonly start: number;
  readonly end: number;
  /** Just after its colon or dash. */
  readonly indicatorEnd: number;
}

/** The deepest collection on a path that exists. */
interface PathEnd {
  readonly collection: Collection;
  readonly entries: readonly Entry[];
  /** The entry that has the path's next key, or -1 if there is none. */
  readonly index: number;
  /** The rest of the path, starting with that key. */
  readonly rest: Path;
}

// Jekyll, PyYAML and gray-matter read YAML 1.1, where more bare words than in 1.2 are not strings. The
// library quotes those of the 1.1 specification. These patterns add what the parsers read beyond it.
const looksLikeDate = /^\d{4}-\d\d?-\d\d?(?:(?:t|\s+)\d\d?:\d\d|$)/i;
/** Such as `yEs`, `1,000`, `0B1`, `1:30`, Ruby's `:symbol`, and the keys `<<` and `=`. */
const otherNonStrings =
  /^(?:yes|no|on|off|true|false|null|[-+]?(?:\d[\d_,]*(?::[0-5]?\d)*(?:\.[\d_]*)?|0[box][\da-f_,]+)|:.+|<<|=)$/i;
/** YAML 1.1 ends a line at each of these, even inside quotes. */
const oldLineEnds = /[\x85\u2028\u2029]/g;

/** Writes a `Date` bare, so that the parsers that know dates read one. */
const dateTag: ScalarTag = {
  tag: 'tag:yaml.org,2002:timestamp',
  default: true,
  identify: (value) => value instanceof Date,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Date).toISOString(),
};

function needsQuotes(text: string): boolean {
  const hasLines = text.includes('\n') || text.search(oldLineEnds) >= 0;
  return hasLines || looksLikeDate.test(text) || otherNonStrings.test(text);
}

/** Escapes the old line ends in YAML that has them only inside double quotes. */
function escapeOldLineEnds(written: string): string {
  return written.replace(
    oldLineEnds,
    (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Unlike `trimEnd`, this leaves a no-break space, which to YAML is a letter like any other. */
function trimYamlSpace(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function splice(text: string, start: number, end: number, written: string): string {
  return text.slice(0, start) + written + text.slice(end);
}

/** Where a value's own text ends, before any comment. */
function endOf(node: ParsedNode, text: string): number {
  const yaml = loadYaml();
  if (yaml.isCollection(node) && !node.flow) return (entriesOf(node, text, -1)[0] as Entry).end;
  const [start, end] = node.range;
  return start + trimYamlSpace(text.slice(start, end)).length;
}

/** A collection's entries from an index on. A negative index counts from the end. */
function entriesOf(collection: Collection, text: string, from = 0): Entry[] {
  const yaml = loadYaml();
  const tokens: readonly CST.CollectionItem[] = collection.srcToken?.items ?? [];
  const dashes = tokens.flatMap(({ start }) => start.filter(({ type }) => type === 'seq-item-ind'));
  const items: readonly (ParsedNode | Pair<ParsedNode, ParsedNode | null>)[] = collection.items;
  return items.slice(from).map((item, at) => {
    const index = from < 0 ? items.length + from : at;
    const [key, value] = yaml.isPair(item) ? [item.key, item.value] : [null, item];
    const colon = yaml.isPair(item)
      ? item.srcToken?.sep?.find(({ type }) => type === 'map-value-ind')
      : undefined;
    const indicator = colon ?? dashes[index];
    const start = key?.range[0] ?? indicator?.offset ?? value?.range[0] ?? 0;
    const indicatorEnd = indicator ? indicator.offset + 1 : (key?.range[1] ?? start);
    const end = value && value.range[1] > value.range[0] ? endOf(value, text) : indicatorEnd;
    return {
      key: `${yaml.isScalar(key) ? key.value : (key ?? index)}`,
      value,
      start,
      end,
      indicatorEnd,
    };
  });
}

/** Follows a path as far as it exists. The result is null if the text has no mapping yet. */
function follow(text: string, path: Path, refuse: Refuse): PathEnd | null {
  const yaml = loadYaml();
  const options = { keepSourceTokens: true, uniqueKeys: false, logLevel: 'error' } as const;
  let collection = yaml.parseDocument(text, options).contents;
  if (!yaml.isCollection(collection)) return null;
  for (let rest = path; ; rest = rest.slice(1)) {
    const entries = entriesOf(collection, text);
    const index = entries.findIndex(({ key }) => key === `${rest[0]}`);
    const value: ParsedNode | null | undefined = entries[index]?.value;
    if (rest.length > 1 && yaml.isAlias(value)) refuse(`${rest[0]} is an alias of another value`);
    if (rest.length === 1 || !yaml.isCollection(value)) return { collection, entries, index, rest };
    collection = value;
  }
}

/** A value's YAML, without a final line end. */
function write(value: unknown, style: 'block' | 'flow'): string {
  const yaml = loadYaml();
  const document = new yaml.Document(value, {
    aliasDuplicateObjects: false,
    compat: 'yaml-1.1',
    customTags: [dateTag],
  });
  yaml.visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'string' && needsQuotes(node.value)) node.type = 'QUOTE_DOUBLE';
    },
  });
  const written = document.toString({
    collectionStyle: style === 'flow' ? 'flow' : 'any',
    doubleQuotedAsJSON: true,
    flowCollectionPadding: false,
    lineWidth: 0,
  });
  return escapeOldLineEnds(trimYamlSpace(written));
}

function marginAt(text: string, offset: number): string {
  return ' '.repeat(offset - lineStartAt(text, offset));
}

function indent(lines: string, margin: string): string {
  return lines.replace(/\n(?=[^\n])/g, `\n${margin}`);
}

/** A string in the style, such as the quotes, of the scalar that it replaces. */
function inStyleOf(old: ParsedNode | null, value: unknown, margin: string): string[] {
  const yaml = loadYaml();
  if (!yaml.isScalar(old) || typeof value !== 'string') return [];
  if (old.type === 'PLAIN') {
    // `data` has a date as a string. Quoting its new value would turn it into text for Jekyll.
    return looksLikeDate.test(old.source) && looksLikeDate.test(value) ? [value] : [];
  }
  if (old.type === 'QUOTE_DOUBLE' || value.search(oldLineEnds) >= 0) {
    return [escapeOldLineEnds(JSON.stringify(value))];
  }
  const token = yaml.CST.createScalarToken(value, {
    type: old.type ?? 'PLAIN',
    indent: margin.length + 2,
    end: [],
  });
  const written = yaml.CST.stringify(token).replace(/\n$/, '');
  if (old.srcToken?.type !== 'block-scalar') return [written];
  const comment = old.srcToken.props.find(({ type }) => type === 'comment');
  return [
    comment && 'source' in comment ? written.replace('\n', () => ` ${comment.source}\n`) : written,
  ];
}

function replace(text: string, { collection }: PathEnd, entry: Entry, value: unknown): string[] {
  const yaml = loadYaml();
  const { value: old, indicatorEnd, end } = entry;
  const margin = marginAt(text, entry.start);
  const start = end > indicatorEnd ? (old as ParsedNode).range[0] : end;
  const wasBlock = yaml.isCollection(old) && !old.flow;
  const inFlow = collection.flow || (yaml.isCollection(old) && !wasBlock);
  const isBlock = !inFlow && isCollection(value) && Object.keys(value).length > 0;
  if (isBlock) {
    const block = write(value, 'block');
    const sameLines = wasBlock
      ? [splice(text, start, end, indent(block, marginAt(text, start)))]
      : [];
    // A comment stays on the key's line.
    const lineEnd = lineEndAt(text, end);
    const below = text.slice(end, lineEnd) + indent(`\n${block}`, `${margin}  `);
    return [...sameLines, splice(text, indicatorEnd, lineEnd, below)];
  }
  const spellings = [
    ...inStyleOf(old, value, margin),
    write(value, inFlow ? 'flow' : 'block'),
    JSON.stringify(value),
  ];
  const comment = /^[ \t]+#[^\n]*/.exec(text.slice(indicatorEnd, start))?.[0] ?? '';
  return spellings.flatMap((written) => [
    ...(wasBlock || start === end ? [] : [splice(text, start, end, written)]),
    splice(text, indicatorEnd, end, ` ${written}${comment}`),
  ]);
}

function add(text: string, { collection, entries, rest }: PathEnd, value: unknown): string[] {
  const [key, ...inner] = rest;
  const content = nested(inner, value);
  const entry = loadYaml().isSeq(collection) ? [content] : { [key as string]: content };
  const last = entries.at(-1);
  if (collection.flow || last === undefined) {
    const at = last?.end ?? collection.range[0] + 1;
    return [splice(text, at, at, (last ? ', ' : '') + write(entry, 'flow').slice(1, -1))];
  }
  const lines = indent(`\n${write(entry, 'block')}`, marginAt(text, collection.range[0]));
  // Blank lines can belong to the last value, as after `|+`, so the collection's end is tried too.
  const ends = [lineEndAt(text, last.end), collection.range[1] - 1];
  return ends.map((at) => splice(text, at, at, lines));
}

function set(text: string, path: Path, value: unknown, refuse: Refuse): string[] {
  const pathEnd = follow(text, path, refuse);
  if (pathEnd === null) {
    return [`${text}${write({ [path[0] as string]: nested(path.slice(1), value) }, 'block')}\n`];
  }
  const entry = pathEnd.entries[pathEnd.index];
  if (entry === undefined) return add(text, pathEnd, value);
  return replace(text, pathEnd, entry, nested(pathEnd.rest.slice(1), value));
}

function remove(text: string, path: Path, refuse: Refuse): string[] {
  const pathEnd = follow(text, path, refuse);
  const entry = pathEnd?.entries[pathEnd.index];
  if (!pathEnd || !entry) return [];
  const { collection, entries, index } = pathEnd;
  const [previous, next] = [entries[index - 1], entries[index + 1]];
  if (entries.length === 1 && path.length > 1) {
    return set(text, path.slice(0, -1), loadYaml().isSeq(collection) ? [] : {}, refuse);
  }
  const [lineStart, lineEnd] = [lineStartAt(text, entry.start), lineEndAt(text, entry.end)];
  const hasOwnLines =
    text.slice(lineStart, entry.start).trim() === '' &&
    /^\s*(?:,\s*)?(?:#[^\n]*)?$/.test(text.slice(entry.end, lineEnd));
  if (hasOwnLines) {
    const rest = splice(text, lineStart, lineEnd + 1, '');
    // A blank line and then only comments would be read as Markdown headings.
    const leavesComments = entries.length === 1 && !collection.flow && /^[ \t]*\n\s*#/.test(rest);
    return [leavesComments ? `${rest}{}\n` : rest];
  }
  if (next) return [splice(text, entry.start, next.start, '')];
  return [splice(text, previous?.end ?? entry.start, entry.end, '')];
}

/** Edits any value that no alias shares. */
export const yamlEditor: Editor = { set, delete: remove };
