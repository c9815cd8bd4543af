// Turns a query into a test of one node.

import { argumentError, isPlainObject } from '../../errors/argument-error.ts';
import { isNodeType, kindsByType, nodeTypes } from '../model/kinds.ts';
import { fieldsByName } from '../storage/field-table.ts';
import { StoredNode } from '../storage/stored.ts';

type Test = (value: unknown) => boolean;
/** Compiles a rule. `path` names it in error messages. */
type Compile = (rule: unknown, path: string) => Test;

const relatives = ['parent', 'firstChild', 'lastChild', 'next', 'previous'];
const properties = ['index', 'depth', 'textContent', 'source', 'position', 'byteRange', 'children'];
const memberKeys = ['type', ...relatives, ...properties];

const comparisons = new Map<string, (value: number, bound: number) => boolean>([
  ['gt', (value, bound) => value > bound],
  ['gte', (value, bound) => value >= bound],
  ['lt', (value, bound) => value < bound],
  ['lte', (value, bound) => value <= bound],
]);

/** The keys that lead into each property that has parts. */
const parts = new Map<string, readonly string[]>([
  ['position', ['start', 'end']],
  ['byteRange', ['start', 'end']],
  ['start', ['line', 'column', 'offset']],
  ['end', ['line', 'column', 'offset']],
  ['children', ['length']],
  ['alignments', ['length']],
]);

function anyOf(rules: unknown, path: string, compile: Compile): Test {
  if (!Array.isArray(rules)) throw argumentError(path, 'an array', rules);
  const tests = Array.from(rules, (rule, index) => compile(rule, `${path}[${index}]`));
  return (value) => tests.some((test) => test(value));
}

/** Compiles an object of rules. `in` and `not` work on nodes and values alike; `compileKey` does the rest. */
function compileRules(
  rules: Record<string, unknown>,
  path: string,
  compile: Compile,
  compileKey: (key: string, rule: unknown, path: string) => Test,
): Test {
  // The type is tested first: it is cheap, and the other rules' functions may rely on it.
  const keys = Object.keys(rules).sort((a, b) => Number(b === 'type') - Number(a === 'type'));
  const tests = keys.map((key): Test => {
    const keyPath = `${path}.${key}`;
    if (key === 'in') return anyOf(rules[key], keyPath, compile);
    if (key !== 'not') return compileKey(key, rules[key], keyPath);
    const test = compile(rules[key], keyPath);
    return (value) => !test(value);
  });
  return (value) => tests.every((test) => test(value));
}

/** A property that is missing matches no rule, not even a negated one. */
function compileProperty(key: string, rule: unknown, path: string): Test {
  const compile = relatives.includes(key) ? compileRelative : valueCompiler(key);
  const test = compile(rule, path);
  return (holder) => {
    const value = (holder as Record<string, unknown> | null)?.[key];
    return value !== undefined && test(value);
  };
}

function compileComparison(key: string, bound: unknown, path: string): Test | undefined {
  const compare = comparisons.get(key);
  if (compare === undefined) return undefined;
  if (typeof bound !== 'number') throw argumentError(path, 'a number', bound);
  return (value) => typeof value === 'number' && compare(value, bound);
}

function compileEntries(rules: readonly unknown[], path: string, compile: Compile): Test {
  const tests = Array.from(rules, (rule, index) => compile(rule, `${path}[${index}]`));
  return (value) =>
    (value as unknown[]).length === tests.length &&
    tests.every((test, index) => test((value as unknown[])[index]));
}

function isMapField(name: string): boolean {
  return nodeTypes.some((type) => kindsByType[type].spec.maps?.[name] !== undefined);
}

/** In a rule for a map field, as in `{ attributes: { id: 'a' } }`, a key names one of its entries. */
function compileMapRule(key: string, rule: unknown, path: string): Test {
  const test = valueCompiler('entry')(rule, path);
  return (map) => Object.hasOwn(map as object, key) && test((map as Record<string, string>)[key]);
}

function valueCompiler(name: string): Compile {
  const partNames = parts.get(name) ?? [];
  const compile: Compile = (rule, path) => {
    if (typeof rule === 'function') return (value) => Boolean(rule(value));
    // Unlike `test`, `search` keeps no state in a global or sticky expression.
    if (rule instanceof RegExp) {
      return (value) => typeof value === 'string' && value.search(rule) >= 0;
    }
    if (Array.isArray(rule)) {
      if (name === 'children') return compileEntries(rule, path, compileNode);
      if (name === 'alignments') return compileEntries(rule, path, valueCompiler('entry'));
      return anyOf(rule, path, compile);
    }
    if (isPlainObject(rule)) {
      return compileRules(rule, path, compile, (key, inner, keyPath) => {
        if (isMapField(name)) return compileMapRule(key, inner, keyPath);
        if (partNames.includes(key)) return compileProperty(key, inner, keyPath);
        const test = compileComparison(key, inner, keyPath);
        if (test !== undefined) return test;
        throw unknownKey(path, key, [...partNames, ...comparisons.keys()]);
      });
    }
    if (name === 'type') checkType(rule, path);
    else if (rule !== null && !['string', 'number', 'boolean'].includes(typeof rule)) {
      throw argumentError(path, 'a value, a regular expression, a function or rules', rule);
    }
    return (value) => value === rule;
  };
  return compile;
}

function unknownKey(path: string, key: string, valid: readonly string[]): TypeError {
  return argumentError(`key in ${path}`, [...valid, 'not', 'in'], key);
}

function checkType(type: unknown, path: string): void {
  if (!isNodeType(type)) throw argumentError(path, nodeTypes, type);
}

/** A relative may be null, which only `null` and a negation match. */
function compileRelative(rule: unknown, path: string): Test {
  return rule === null ? (value) => value === null : compileNode(rule, path, compileRelative);
}

function compileNode(rule: unknown, path: string, nested: Compile = compileNode): Test {
  if (typeof rule === 'string') {
    checkType(rule, path);
    return (node) => (node as StoredNode | null)?.type === rule;
  }
  if (typeof rule === 'function') return (node) => node !== null && Boolean(rule(node));
  if (rule instanceof StoredNode) return (node) => node === rule;
  if (Array.isArray(rule)) return anyOf(rule, path, nested);
  if (!isPlainObject(rule)) {
    throw argumentError(path, 'a node type, a function, rules or an array of them', rule);
  }
  return compileRules(rule, path, nested, (key, inner, keyPath) => {
    if (!memberKeys.includes(key) && !fieldsByName.has(key)) {
      throw unknownKey(path, key, ['type', ...fieldsByName.keys(), ...relatives, ...properties]);
    }
    return compileProperty(key, inner, keyPath);
  });
}

/** Checks a query and returns its test. */
export function compileQuery(query: unknown): (node: StoredNode) => boolean {
  return compileNode(query, 'query');
}
