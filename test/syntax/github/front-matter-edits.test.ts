import { expect, test } from 'vitest';
import { parse, toMarkdown } from '../../../lib/index.ts';

/** The text between the fences after an edit. Undefined deletes. */
function edit(fence, before, path, value) {
  const document = parse(`${fence}\n${before}\n${fence}\n__x__\n`, { frontMatter: true });
  if (value === undefined) document.firstChild.delete(path);
  else document.firstChild.set(path, value);
  return toMarkdown(document, { preserve: true }).slice(4, -`\n${fence}\n__x__\n`.length);
}

test.each([
  ['a:   old  # why\nb:  [ 1 ]', 'a', 'new', 'a:   new  # why\nb:  [ 1 ]'],
  ["a: 'old'", 'a', "it's", "a: 'it''s'"],
  ['a: "old"', 'a', 'new', 'a: "new"'],
  ['a: "old"', 'a', 1, 'a: 1'],
  ['a: old', 'a', 'true', 'a: "true"'],
  ['a: old', 'a', 'x, y', 'a: x, y'],
  ['a: old', 'a', 'no', 'a: "no"'],
  ['a: old', 'a', 'x: y\n---', 'a: "x: y\\n---"'],
  ['a: 2024-01-02', 'a', '2025-03-04', 'a: 2025-03-04'],
  ['a: 2024-01-02', 'a', new Date(0), 'a: 1970-01-01T00:00:00.000Z'],
  ['a: x', 'a', [new Date(0)], 'a:\n  - 1970-01-01T00:00:00.000Z'],
  ['a: x', 'a', '1.2.3', 'a: 1.2.3'],
  ["a: 'x'", 'a', 'y\u2028z\x85', 'a: "y\\u2028z\\u0085"'],
  ['a: x\u00a0', 'a', 'y\u00a0z\u00a0', 'a: y\u00a0z\u00a0'],
  ['a: # x\u2028y\n  - 1', 'a', 2, 'a: 2 # x\u2028y'],
  ['a: 1 # x\u2028y\nb: 2', 'a', undefined, 'b: 2'],
  ['a: 1.0', 'a', 1, 'a: 1.0'],
  ['a: | # why\n  old\nb: 1', 'a', 'x\ny\n', 'a: | # why\n  x\n  y\nb: 1'],
  ['a: # why\nb: 1', 'a', 2, 'a: 2 # why\nb: 1'],
  ['a: 1 # why', 'a', ['x'], 'a: # why\n  - x'],
  ['a: # why\n  - x\nb: 1', 'a', 2, 'a: 2 # why\nb: 1'],
  ['a:\n- x\n- y\nb: 1', 'a', ['z', 'x'], 'a:\n- z\n- x\nb: 1'],
  ["a:\n- 'x' # why\nb: 1", 'a', ['x', 'z'], "a:\n- 'x' # why\n- z\nb: 1"],
  ['a: [ x ]', ['a', 1], 'y, z', 'a: [ x, "y, z" ]'],
  ['a: [x]', 'a', ['z'], 'a: [z]'],
  ['a: {b: x}', ['a', 'b'], 'y, z', 'a: {b: "y, z"}'],
  [
    'a:\n    b: 1 # why\n\n# next\nc: 2',
    ['a', 'd', 'e'],
    3,
    'a:\n    b: 1 # why\n    d:\n      e: 3\n\n# next\nc: 2',
  ],
  ['a: 1', 'b.c', new Date(0), 'a: 1\nb.c: 1970-01-01T00:00:00.000Z'],
  ['a: 1', '__proto__', 2, 'a: 1\n__proto__: 2'],
  ['a: 1\n# above\nb: # own\n  - x\n# below\nc: 2', 'b', undefined, 'a: 1\n# above\n# below\nc: 2'],
  ['a: [x, y, z]', ['a', 1], undefined, 'a: [x, z]'],
  ['a:\n  - b: 1\n    c: 2', ['a', 0, 'b'], undefined, 'a:\n  - c: 2'],
  ['a:\n  - x', ['a', 0], undefined, 'a: []'],
  ['a: 1', ['b', 'c'], undefined, 'a: 1'],
])('YAML %j, at %j, %j', (before, path, value, after) => {
  expect(edit('---', before, path, value)).toBe(after);
});

test.each([
  ["a  = 'old' # why", 'a', 'new', "a  = 'new' # why"],
  ['a = 1 # x\u2028y = [\u2029z\nb = 2', 'a', 5, 'a = 5 # x\u2028y = [\u2029z\nb = 2'],
  ["a = 'old'", 'a', "it's", 'a = "it\'s"'],
  ['a = """\nb = 1\n"""\nb = [\n 1, # ]\n]', 'b', [2], 'a = """\nb = 1\n"""\nb = [2]'],
  ['a = 1\n\n[t]\n  b = 2', 'c', true, 'a = 1\nc = true\n\n[t]\n  b = 2'],
  ['[t]\n  b = 2\n[u]', ['t', 'c d', 'e'], { f: 1 }, '[t]\n  b = 2\n  "c d".e = { f = 1 }\n[u]'],
  ['a = 2020-01-01', 'a', new Date(0), 'a = 1970-01-01T00:00:00.000Z'],
  ['a = 1\n"b" = 2 # own\nc = 3', 'b', undefined, 'a = 1\nc = 3'],
])('TOML %j, at %j, %j', (before, path, value, after) => {
  expect(edit('+++', before, path, value)).toBe(after);
});

test.each([
  ['---', 'a: &x 1\nb: *x', 'a', 2, 'Other values would change'],
  ['---', 'a: &x {c: 1}\nb: *x', ['b', 'c'], 2, 'b is an alias'],
  ['---', 'a: 1', ['a', 'b'], 2, 'is a single value'],
  ['---', 'a: [1]', ['a', 5], 2, 'an index from 0 to 1'],
  ['---', 'a: 1', [], 2, 'Invalid path'],
  ['---', 'a: 1', 'a', new Map(), 'Invalid value'],
  ['+++', 'a = 1', 'a', null, 'TOML has no null'],
  ['+++', '[t]\na = 1', 't', undefined, 'It is a table'],
  ['+++', '[[t]]\na = 1', ['t', 0, 'a'], 2, 'a list of tables'],
  ['+++', 'a = { b = 1 }', ['a', 'b'], 2, 'inside the value of a'],
])('%s %j refuses %j', (fence, before, path, value, message) => {
  expect(() => edit(fence, before, path, value)).toThrow(message);
});

test("new lines take the document's line end", () => {
  const document = parse('---\r\na: 1\r\n---\r\n', { frontMatter: true });
  document.firstChild.set('b', ['x']).delete('a');
  expect(toMarkdown(document, { preserve: true })).toBe('---\r\nb:\r\n  - x\r\n---\r\n');
});

test.each([
  ['the last key under a comment', '---', '# c\na: 1', 'a', undefined, '# c'],
  ['the last key under a blank line', '---', '\n# c\na: 1', 'a', undefined, '\n# c\n{}'],
  ['comments alone', '---', '# c', 'a', 1, '# c\na: 1'],
  ['a key beside bytes', '---', 'a: !!binary aGk=\nb: 1', 'b', 2, 'a: !!binary aGk=\nb: 2'],
  ['a key beside a set', '---', 'a: !!set { x }\nb: 1', 'b', 2, 'a: !!set { x }\nb: 2'],
  ["a table's last dotted key", '+++', 'a.b = 1\nc = 1', ['a', 'b'], undefined, 'a = {}\nc = 1'],
])('an edit of %s leaves the rest as it was', (_, fence, before, path, value, after) => {
  expect(edit(fence, before, path, value)).toBe(after);
});

test.each([
  ...['1_000', '1,000', '0b11', '0x_f', '017', '1:30', '1:30.5', '1_0.5', '-.5', '+.INF'],
  ...['2024-01-02', '2024-1-2 3:04:05', '2024-01-02 10:00:00 +0100', '2024-01-02T03:04:05Z'],
  ...['y', 'N', 'oFF', 'nULL', ':name', '<<', '='],
])('the string %j is quoted, since YAML 1.1 reads it as something else', (text) => {
  expect(edit('---', 'a: x', 'a', text)).toBe(`a: "${text}"`);
  expect(edit('---', 'a: x', 'b', { [text]: [text] })).toBe(
    `a: x\nb:\n  "${text}":\n    - "${text}"`,
  );
});

test("TOML's tables are plain objects, and `__proto__` is a key like any other", () => {
  const text = '+++\nt = [{ a = 1 }]\n[__proto__]\nb = 2\n+++\n';
  const { data } = parse(text, { frontMatter: true }).firstChild;
  expect(data.t).toStrictEqual([{ a: 1 }]);
  expect([data, data.t[0]].map(Object.getPrototypeOf)).toEqual([
    Object.prototype,
    Object.prototype,
  ]);
  expect([Object.keys(data), data.b]).toEqual([['t', '__proto__'], undefined]);
});
