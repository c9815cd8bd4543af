// Edits TOML a statement at a time. The TOML library keeps no positions, so a small scanner here
// finds the statements.

import { loadToml } from '../../engine/runtime.ts';
import { lineEndAt, lineStartAt } from '../../parse/lines.ts';
import { type Editor, isCollection, type Path, type Refuse } from './values.ts';

/** A table's header, or a key with its value. */
interface Statement {
  /** `[a]`, `[[a]]` or `a = 1`. */
  readonly kind: 'table' | 'tables' | 'value';
  /** All its keys: for `c = 1` under `[a.b]`, `['a', 'b', 'c']`. */
  readonly path: readonly string[];
  /** The path of the header that it stands under, or of itself if it is one. */
  readonly table: readonly string[];
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
}

/** A comment, one of the four kinds of string, a bare word, or a line end or sign. */
const tokens =
  /#[^\n]*|"""(?:[^\\]|\\[\s\S])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[^\s#"'=[\]{}]+|[\n=[\]{}]/g;

/** The keys of a dotted key. The library reads their quotes and escapes. */
function keysOf(written: string): string[] {
  const keys: string[] = [];
  for (let data: unknown = loadToml().parse(`${written} = 0`); isCollection(data); ) {
    keys.push(...Object.keys(data));
    [data] = Object.values(data);
  }
  return keys;
}

/** The statements of valid TOML that ends in a line end. */
function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  let table: string[] = [];
  let [start, equals, end, depth] = [-1, -1, -1, 0];
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (token[0] === '#' || (token === '\n' && (depth > 0 || start < 0))) continue;
    if (token !== '\n') {
      if (start < 0) start = index;
      if (token === '=' && equals < 0) equals = index;
      if (token === '[' || token === '{') depth++;
      if (token === ']' || token === '}') depth--;
      end = index + token.length;
      continue;
    }
    if (equals < 0) {
      const kind = text.startsWith('[[', start) ? 'tables' : 'table';
      table = keysOf(text.slice(start, end).replace(/^\[+|\]+$/g, ''));
      statements.push({ kind, path: table, table, start, valueStart: end, end });
    } else {
      const path = [...table, ...keysOf(text.slice(start, equals))];
      const valueStart = end - text.slice(equals + 1, end).trimStart().length;
      statements.push({ kind: 'value', path, table, start, valueStart, end });
    }
    [start, equals] = [-1, -1];
  }
  return statements;
}

function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((key, at) => `${key}` === `${path[at]}`);
}

function writeKey(key: string | number): string {
  return /^[\w-]+$/.test(`${key}`) ? `${key}` : JSON.stringify(key);
}

/** A value on one line. */
function write(value: unknown, refuse: Refuse): string {
  if (value === null) return refuse('TOML has no null');
  if (Array.isArray(value)) return `[${value.map((each) => write(each, refuse)).join(', ')}]`;
  if (!isCollection(value)) return loadToml().stringify({ value }).trim().slice('value = '.length);
  const pairs = Object.entries(value).map(
    ([key, each]) => `${writeKey(key)} = ${write(each, refuse)}`,
  );
  return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
}

/** The statement that sets a path, if any. It refuses a path that one statement does not cover. */
function statementFor(
  statements: readonly Statement[],
  path: Path,
  refuse: Refuse,
): Statement | undefined {
  for (const statement of statements) {
    const { kind, path: own } = statement;
    const name = own.join('.');
    if (startsWith(path, own)) {
      if (kind === 'tables') refuse(`[[${name}]] is a list of tables. Set literal instead`);
      if (kind === 'value' && own.length === path.length) return statement;
      if (kind === 'value') refuse(`It is inside the value of ${name}. Set all of that instead`);
    }
    if (startsWith(own, path)) refuse('It is a table. Change its keys one by one, or set literal');
  }
  return undefined;
}

function set(text: string, path: Path, value: unknown, refuse: Refuse): string[] {
  const statements = statementsOf(text);
  const old = statementFor(statements, path, refuse);
  const written = write(value, refuse);
  if (old !== undefined) {
    const { valueStart, end } = old;
    const keepsQuotes = typeof value === 'string' && text[valueStart] === "'";
    const wasDate = typeof value === 'string' && /^\d{4}-\d\d-/.test(text.slice(valueStart, end));
    if (wasDate) refuse('It is a date, which a string would turn into text. Give a Date');
    const spellings = keepsQuotes ? [`'${value}'`, written] : [written];
    return spellings.map((each) => text.slice(0, valueStart) + each + text.slice(end));
  }
  // A new key goes after the last statement of the deepest table on its path.
  const above = statements.filter(({ table }) => startsWith(path, table));
  const last = above.sort((a, b) => a.table.length - b.table.length).at(-1);
  const margin = last ? text.slice(lineStartAt(text, last.start), last.start) : '';
  const key = path
    .slice(last?.table.length ?? 0)
    .map(writeKey)
    .join('.');
  const at = last ? lineEndAt(text, last.end) + 1 : 0;
  return [`${text.slice(0, at)}${margin}${key} = ${written}\n${text.slice(at)}`];
}

function remove(text: string, path: Path, refuse: Refuse): string[] {
  const old = statementFor(statementsOf(text), path, refuse);
  if (old === undefined) return [];
  const removed =
    text.slice(0, lineStartAt(text, old.start)) + text.slice(lineEndAt(text, old.end) + 1);
  // If `a.b = 1` is the only key of `a`, removing it must leave `a = {}`.
  const parent = old.path.slice(old.table.length, -1).map(writeKey).join('.');
  if (parent === '') return [removed];
  return [removed, `${text.slice(0, old.start)}${parent} = {}${text.slice(old.end)}`];
}

/** Edits the keys that have a line of their own, and adds new ones. */
export const tomlEditor: Editor = { set, delete: remove };
