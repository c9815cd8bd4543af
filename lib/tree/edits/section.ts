// A heading together with what stands under it.

import { argumentError } from '../../errors/argument-error.ts';
import { isPlainObject } from '../../errors/plain-object.ts';
import type { Nested } from '../model/members.ts';
import type { Heading, Node } from '../model/types.ts';
import { isDefinition, referencesTo } from '../storage/labels.ts';
import { encloses } from '../storage/place.ts';
import type { StoredNode } from '../storage/stored.ts';
import { isNode, requireNode, stored } from '../storage/stored.ts';
import { requireParent, splice } from './edit.ts';
import { detach } from './links.ts';

/** What `Section.replace` leaves in place. */
export interface ReplaceSectionOptions {
  /** Whether the heading stays. The default is true. */
  readonly keepHeading?: boolean;
  /** Whether everything from the first lower heading on stays. The default is false. */
  readonly keepSubsections?: boolean;
}

type Content = Nested<Node | string>[];

const lowestLevel = 6;

function readOptions(options: Record<string, unknown>): ReplaceSectionOptions {
  for (const [name, value] of Object.entries(options)) {
    if (name !== 'keepHeading' && name !== 'keepSubsections') {
      throw argumentError('option', ['keepHeading', 'keepSubsections'], name);
    }
    if (value !== undefined && typeof value !== 'boolean') {
      throw argumentError(name, 'true or false', value);
    }
  }
  return options;
}

/** The siblings after a heading, up to the next heading of `level` or a higher one. */
function nodesAfter(heading: Heading, level: number): Node[] {
  const nodes: Node[] = [];
  for (let node = heading.next; node !== null; node = node.next) {
    if (node.type === 'heading' && node.level <= level) break;
    nodes.push(node);
  }
  return nodes;
}

/** Removes those of some sibling definitions that nothing uses, apart from each other. */
function removeUnused(definitions: readonly StoredNode[]): void {
  const uses = new Map<StoredNode | null, StoredNode[]>(
    [null, ...definitions].map((node) => [node, []]),
  );
  for (const definition of definitions) {
    for (const reference of referencesTo(definition)) {
      let user: StoredNode | null = reference;
      while (user !== null && !uses.has(user)) user = user.parent;
      uses.get(user)?.push(definition);
    }
  }
  const used = new Set(uses.get(null));
  for (const definition of used) for (const other of uses.get(definition) ?? []) used.add(other);
  for (const definition of definitions) if (!used.has(definition)) detach(definition);
}

/** A heading and the siblings after it, up to the next heading of the same or a higher level. */
export class Section {
  /** The heading that opens the section. */
  readonly heading: Heading;

  constructor(heading: Heading) {
    this.heading = heading;
  }

  /** The nodes that are under the heading now, subsections included. */
  get nodes(): Node[] {
    return nodesAfter(this.heading, this.heading.level);
  }

  /**
   * Replaces what is under the heading, subsections included, unless options at the end differ.
   * Definitions and footnotes that the document still uses stay.
   */
  replace(...content: Content | [...Content, ReplaceSectionOptions]): this {
    const last = content.at(-1);
    const hasOptions = isPlainObject(last);
    const { keepHeading = true, keepSubsections = false } = hasOptions ? readOptions(last) : {};
    const body = keepSubsections ? nodesAfter(this.heading, lowestLevel) : this.nodes;
    const replaced = (keepHeading ? body : [this.heading, ...body]).map(stored);
    const added: unknown[] = hasOptions ? content.slice(0, -1) : content;
    const given = new Set(added.flat(Number.POSITIVE_INFINITY));
    const held = replaced.filter((node) => isDefinition(node) && !given.has(node));
    const end = stored(body.at(-1) ?? this.heading);
    const leaving = replaced.filter((node) => !isDefinition(node));
    splice(requireParent(end, 'replace'), held[0] ?? end.right, added, leaving);
    removeUnused(held);
    return this;
  }

  /** Adds content at the end of the section, after any subsections. */
  append(...content: Content): this {
    const last = stored(this.nodes.at(-1) ?? this.heading);
    splice(requireParent(last, 'append'), last.right, content);
    return this;
  }

  /** Removes the heading and all that is under it, except definitions that are still used. */
  remove(): void {
    const nodes = [this.heading, ...this.nodes].map(stored);
    for (const node of nodes) if (!isDefinition(node)) detach(node);
    removeUnused(nodes.filter(isDefinition));
  }
}

/**
 * The section under the first heading in `node` that matches, or null. A string must equal the
 * heading's `textContent`, and a regular expression is searched for in it.
 *
 * @example
 * findSection(readme, 'Usage')?.replace(parse(usage));
 */
export function findSection(node: Node, title: string | RegExp | Heading): Section | null {
  const root = requireNode(node, 'node');
  if (isNode(title) && title.type === 'heading') {
    return encloses(root, stored(title)) ? new Section(title) : null;
  }
  if (typeof title !== 'string' && !(title instanceof RegExp)) {
    throw argumentError('title', 'a string, a regular expression or a heading', title);
  }
  const heading = node.find({ type: 'heading', textContent: title });
  return heading && new Section(heading);
}
