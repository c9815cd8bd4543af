// `set` and `delete` on front matter. A format's editor proposes some new texts, and the first that
// parses to exactly the intended data is taken. So no edit can change another value by accident.

import { MarkdownError } from '../../errors/markdown-error.ts';
import { anyLineEnd } from '../../parse/lines.ts';
import type { NodeOf } from '../../tree/model/types.ts';
import { parseData } from './data.ts';
import { tomlEditor } from './edit-toml.ts';
import { yamlEditor } from './edit-yaml.ts';
import {
  areEqual,
  checkPath,
  checkValue,
  type Path,
  type Refuse,
  valueAt,
  withValue,
} from './values.ts';

type FrontMatter = NodeOf<'frontMatter'>;

const editors = { yaml: yamlEditor, toml: tomlEditor };
/** Each appended entry costs a parse, so a list that gains more than this is rewritten whole. */
const mostAppended = 32;

/** The text with the value at a path changed, or deleted if `value` is undefined. */
function edited(node: FrontMatter, literal: string, path: Path, value: unknown): string {
  const { format, position } = node;
  const refuse: Refuse = (reason) => {
    const action = `${value === undefined ? 'delete' : 'set'} ${path.join('.')}`;
    const message = `Cannot ${action} in the ${format.toUpperCase()} front matter. ${reason}.`;
    throw new MarkdownError('INVALID_FRONT_MATTER', message, { line: position?.start.line ?? 1 });
  };
  const data = parseData(node, literal);
  const old = valueAt(data, path);
  if (areEqual(old, value)) return literal;
  // Setting `[a, b]` to `[a, b, c]` only appends `c`, so `a` and `b` keep their quotes and comments.
  if (format === 'yaml' && Array.isArray(old) && Array.isArray(value)) {
    const added = value.slice(old.length);
    if (added.length <= mostAppended && areEqual(old, value.slice(0, old.length))) {
      const append = (text: string, entry: unknown, at: number): string =>
        edited(node, text, [...path, old.length + at], entry);
      return added.reduce(append, literal);
    }
  }

  const intended = withValue(data, path, value, refuse);
  const givesIntendedData = (text: string): boolean => {
    try {
      return areEqual(parseData(node, text), intended);
    } catch (error) {
      if (error instanceof MarkdownError) return false;
      throw error;
    }
  };
  const editor = editors[format];
  const texts =
    value === undefined
      ? editor.delete(literal, path, refuse)
      : editor.set(literal, path, value, refuse);
  return (
    texts.find(givesIntendedData) ??
    refuse('Other values would change with it. Set literal instead')
  );
}

/** Edits a node. The editors get lines that all end in LF, and the node's line ends are put back. */
function change(node: FrontMatter, path: Path, value: unknown): FrontMatter {
  const [lineEnd = '\n'] = anyLineEnd.exec(node.literal) ?? [];
  const before = node.literal.replace(/\r\n?/g, '\n').replace(/(?<=[^\n])$/, '\n');
  const after = edited(node, before, path, value);
  if (after !== before) node.literal = after.replaceAll('\n', lineEnd);
  return node;
}

/** `frontMatter.set`. */
export function setValue(node: FrontMatter, path: unknown, value: unknown): FrontMatter {
  checkValue(value);
  return change(node, checkPath(path), value);
}

/** `frontMatter.delete`. */
export function deleteValue(node: FrontMatter, path: unknown): FrontMatter {
  return change(node, checkPath(path), undefined);
}
