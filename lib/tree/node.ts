// The public members of nodes. Users see them through the interfaces in model/, which document them.

import { insertColumn, removeColumn } from './edits/columns.ts';
import { cloneTree, equalTrees } from './edits/copy.ts';
import { detach, extractChildren, requireParent, splice } from './edits/edit.ts';
import { setField } from './edits/fields.ts';
import { replaceText } from './edits/replace-text.ts';
import { readText, writeText } from './edits/text.ts';
import { writeJSON } from './json.ts';
import { forEachKind } from './model/kinds.ts';
import type { NodeJSON } from './model/members.ts';
import type { ByteRange, Position } from './model/source.ts';
import { type Inspect, type InspectOptions, inspectTree } from './queries/inspect.ts';
import { compileQuery } from './queries/query.ts';
import { search } from './queries/search.ts';
import { ChildWalk, EventWalk, NodeWalk } from './queries/walk.ts';
import { childrenOf, depthOf, indexOf } from './storage/ancestry.ts';
import { type Field, fieldsByName } from './storage/field-table.ts';
import { parsedFrom, positionOf } from './storage/original.ts';
import { listChildren, requireNode, StoredNode } from './storage/stored.ts';

/**
 * Never instantiated: its members are copied to `StoredNode`. V8 does not inline the constructor of
 * a base class with private fields, so a subclass would take twice as long to decode.
 */
abstract class PublicMembers extends StoredNode {
  get children(): readonly StoredNode[] {
    return childrenOf(this);
  }

  get index(): number {
    return indexOf(this);
  }

  get depth(): number {
    return depthOf(this);
  }

  [Symbol.iterator](): ChildWalk {
    return new ChildWalk(this, listChildren(this));
  }

  walk(): NodeWalk {
    return new NodeWalk(this);
  }

  events(): EventWalk {
    return new EventWalk(this);
  }

  find(query: unknown): StoredNode | null {
    return search(this, query, 1)[0] ?? null;
  }

  findAll(query: unknown): StoredNode[] {
    return search(this, query, Number.POSITIVE_INFINITY);
  }

  closest(query: unknown): StoredNode | null {
    const test = compileQuery(query);
    let node: StoredNode | null = this;
    while (node !== null && !test(node)) node = node.parent;
    return node;
  }

  matches(query: unknown): boolean {
    return compileQuery(query)(this);
  }

  append(...content: unknown[]): this {
    splice(this, null, content);
    return this;
  }

  prepend(...content: unknown[]): this {
    splice(this, this.down, content);
    return this;
  }

  before(...content: unknown[]): this {
    splice(requireParent(this, 'before'), this, content);
    return this;
  }

  after(...content: unknown[]): this {
    splice(requireParent(this, 'after'), this.right, content);
    return this;
  }

  replaceWith(...content: unknown[]): this {
    splice(requireParent(this, 'replaceWith'), this.right, content, [this]);
    return this;
  }

  remove(): this {
    detach(this);
    return this;
  }

  unwrap(): this {
    splice(requireParent(this, 'unwrap'), this.right, listChildren(this), [this]);
    return this;
  }

  replaceText(pattern: unknown, replacement: unknown, options?: unknown): this {
    replaceText(this, pattern, replacement, options);
    return this;
  }

  insertColumn(index: unknown, cells?: unknown): this {
    insertColumn(this, index, cells);
    return this;
  }

  removeColumn(index: unknown): this {
    removeColumn(this, index);
    return this;
  }

  extractChildren(): StoredNode {
    return extractChildren(this);
  }

  get textContent(): string {
    return readText(this);
  }

  set textContent(text: unknown) {
    writeText(this, text);
  }

  get position(): Position | undefined {
    return positionOf(this);
  }

  get source(): string | undefined {
    return parsedFrom(this)?.text.slice(this.startOffset, this.endOffset);
  }

  get byteRange(): ByteRange | undefined {
    const source = parsedFrom(this);
    if (source === null) return undefined;
    return { start: source.byteOffset(this.startOffset), end: source.byteOffset(this.endOffset) };
  }

  clone(): StoredNode {
    return cloneTree(this);
  }

  equals(other: unknown): boolean {
    return equalTrees(this, requireNode(other, 'other'));
  }

  toJSON(): NodeJSON {
    return writeJSON(this);
  }

  [Symbol.for('nodejs.util.inspect.custom')](
    levelsLeft: number | null,
    options: InspectOptions,
    inspect: Inspect,
  ): string {
    if (levelsLeft !== null && levelsLeft < 0) return options.stylize(`[${this.type}]`, 'special');
    return inspectTree(this, options, inspect);
  }
}

const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(PublicMembers.prototype);
Object.defineProperties(StoredNode.prototype, members);
// The name that error messages and debuggers show.
Object.defineProperty(StoredNode, 'name', { value: 'Node' });

function defineField(name: string, fields: readonly (Field | undefined)[]): void {
  Object.defineProperty(StoredNode.prototype, name, {
    configurable: true,
    get(this: StoredNode): unknown {
      return fields[this.head & 0xff]?.read(this);
    },
    set(this: StoredNode, value: unknown): void {
      setField(this, name, value);
    },
  });
}

// A syntax that is installed later may bring new field names.
forEachKind(() => {
  for (const [name, fields] of fieldsByName) {
    if (!Object.hasOwn(StoredNode.prototype, name)) defineField(name, fields);
  }
});
