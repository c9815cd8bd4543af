// Parses YAML that may come from a stranger. The library does the parsing. This file adds the checks
// that it lacks, and replaces those that take it more than linear time.

import type { Alias, Document, Node, Pair, Scalar, YAMLMap } from 'yaml';
import { loadYaml } from '../../engine/runtime.ts';

/** Throws the error for a mistake on a line of the data. */
export type Fail = (problem: string, line: number | undefined) => never;
type FailAt = (problem: string, node: Node) => never;

// Aliases can make a short text expand without bound ("billion laughs"), so the data is weighed.
/** The weight of data is the number of its characters, plus this much for each value. */
const weightPerValue = 10;
/** With its aliases written out, data may weigh this much. */
const mostWeight = { base: 2 ** 16, perCharacter: 100 };
const integer = /^[-+]?(?:[\d_]+|0[box][\da-f_]+)$/i;

/** Keeps an integer beyond 2^53, such as a long id, as a string, since a number would round it. */
function keepDigits(scalar: Scalar): void {
  const { value, source = '' } = scalar;
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return;
  if (integer.test(source)) scalar.value = source;
}

/**
 * Tells an alias which node it stands for. Otherwise the library searches all anchors and aliases for
 * each alias, which takes quadratic time. `aliasResolveCache` is internal to the library, so
 * package.json pins its exact version. Check this function before you raise that.
 */
function bind(alias: Alias, target: Node): void {
  const { resolve } = alias;
  alias.resolve = (document, context) => {
    if (context) context.aliasResolveCache = [target];
    return resolve.call(alias, document, context);
  };
}

/**
 * Checks a document's aliases and keys in one pass. It recurses, but less deeply than the library did
 * to parse the document.
 */
class Checker {
  readonly #yaml = loadYaml();
  readonly #text: string;
  readonly #failAt: FailAt;
  readonly #mostWeight: number;
  /** An anchor has no weight until its value ends. */
  readonly #anchors = new Map<string, { readonly node: Node; weight?: number }>();
  #anchorCount = 0;
  /** The weight of all that has been checked so far, with its aliases written out. */
  #weight = 0;
  /** An estimate of the library's work on keys that are collections, as in `[a, b]: c`. */
  #keyWork = 0;

  constructor(text: string, failAt: FailAt) {
    this.#mostWeight = mostWeight.base + mostWeight.perCharacter * text.length;
    this.#text = text;
    this.#failAt = failAt;
  }

  check(node: unknown): void {
    const yaml = this.#yaml;
    if (yaml.isPair(node)) this.#checkPair(node);
    else if (yaml.isAlias(node)) this.#checkAlias(node);
    else if (yaml.isNode(node)) {
      const before = this.#weight;
      const anchor: { node: Node; weight?: number } = { node };
      if (node.anchor) {
        this.#anchors.set(node.anchor, anchor);
        this.#anchorCount++;
      }
      this.#weight += weightPerValue;
      if (yaml.isScalar(node)) {
        keepDigits(node);
        this.#weight += node.source?.length ?? 0;
      } else if (yaml.isCollection(node)) {
        const names = yaml.isMap(node) ? new Set<unknown>() : null;
        for (const item of node.items) {
          if (names) this.#checkPair(item as Pair, node as YAMLMap, names);
          else this.check(item);
        }
      }
      anchor.weight = this.#weight - before;
    }
  }

  #checkAlias(alias: Alias): void {
    const anchor = this.#anchors.get(alias.source);
    if (!anchor) this.#failAt(`No anchor &${alias.source} comes before`, alias);
    if (anchor.weight === undefined) this.#failAt(`&${alias.source} holds itself`, alias);
    this.#weight += anchor.weight;
    if (this.#weight > this.#mostWeight) this.#failAt('Its aliases expand too far', alias);
    bind(alias, anchor.node);
  }

  /** A key's name. A collection is named by its source, since `String` of it can take exponential time. */
  #nameOf({ range }: Node, value: unknown): string {
    if (!this.#yaml.isCollection(value)) return String(value);
    return this.#text.slice(range?.[0], range?.[1]);
  }

  /**
   * Checks a pair, and that its key is not among `names`. The library's own check takes quadratic
   * time, and allows both `1` and `"1"`, which become one property.
   */
  #checkPair({ key, value }: Pair, map?: YAMLMap, names?: Set<unknown>): void {
    const yaml = this.#yaml;
    const before = this.#weight;
    this.check(key);
    if (yaml.isNode(key)) {
      const meant = yaml.isAlias(key) ? this.#anchors.get(key.source)?.node : key;
      const plain = yaml.isScalar(meant) ? (meant.value ?? '') : meant;
      if (typeof plain === 'object') {
        // The library stringifies such a key again at each level of nesting, and lists all the
        // anchors each time.
        this.#keyWork += weightPerValue * (this.#weight - before) + this.#anchorCount;
        if (this.#keyWork > this.#mostWeight) this.#failAt('Its keys are too complex', key);
      }
      const isProperty = typeof plain !== 'symbol' && map?.tag !== 'tag:yaml.org,2002:set';
      const name = isProperty ? this.#nameOf(key, plain) : plain;
      if (names?.has(name))
        this.#failAt(`The key ${JSON.stringify(String(name))} is repeated`, key);
      names?.add(name);
    }
    this.check(value);
  }
}

function toData(document: Document, fail: Fail): unknown {
  try {
    // The library's limit on aliases is off. It takes cubic time, and `Checker` has applied ours.
    return document.toJS({ maxAliasCount: -1 }) ?? {};
  } catch (error) {
    // For example, `<<: 1` merges something that is not a mapping.
    return fail((error as Error).message, undefined);
  }
}

/** Parses YAML into plain data. */
export function readYaml(text: string, fail: Fail): unknown {
  const yaml = loadYaml();
  const lineCounter = new yaml.LineCounter();
  const failAt = (problem: string, offset: number): never =>
    fail(problem, lineCounter.linePos(Math.min(offset, text.length - 1)).line);
  const document = yaml.parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: 'error',
  });
  for (const error of document.errors) failAt(error.message, error.pos[0]);
  new Checker(text, (problem, { range }) => failAt(problem, range?.[0] ?? 0)).check(
    document.contents,
  );
  return toData(document, fail);
}
