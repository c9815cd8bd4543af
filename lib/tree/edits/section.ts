// A heading together with what stands under it.

import { argumentError, isPlainObject, readSwitches } from '../../errors/argument-error.ts';
import type { Heading, Node } from '../model/types.ts';
import { encloses } from '../storage/ancestry.ts';
import { isNode, requireNode, stored } from '../storage/stored.ts';
import { requireParent, splice } from './edit.ts';
import { removeSiblings, replaceSiblings, Span, type SpanContent } from './span.ts';

/** What `Section.replace` keeps. */
export interface ReplaceSectionOptions {
  /** Whether the heading stays. The default is true. */
  readonly keepHeading?: boolean;
  /** Whether everything from the first lower heading on stays. The default is false. */
  readonly keepSubsections?: boolean;
}

const lowestLevel = 6;

/** The siblings after a heading, up to the next heading of `level` or a higher one. */
function nodesAfter(heading: Heading, level: number): Node[] {
  const nodes: Node[] = [];
  for (let node = heading.next; node !== null; node = node.next) {
    if (node.type === 'heading' && node.level <= level) break;
    nodes.push(node);
  }
  return nodes;
}

/** A heading and the siblings after it, up to the next heading of the same or a higher level. */
export class Section extends Span {
  /** The heading that opens the section. */
  readonly heading: Heading;

  constructor(heading: Heading) {
    super();
    this.heading = heading;
  }

  /** @internal */
  get anchor(): Node {
    return this.heading;
  }

  /** @internal */
  get shown(): Node[] {
    return [this.heading, ...this.nodes];
  }

  /** The nodes that are under the heading now, subsections included. */
  get nodes(): Node[] {
    return nodesAfter(this.heading, this.heading.level);
  }

  /**
   * Replaces what is under the heading, subsections included, unless options at the end differ.
   * Definitions and footnotes that the document still uses stay.
   */
  replace(...content: SpanContent | [...SpanContent, ReplaceSectionOptions]): this {
    const last = content.at(-1);
    const hasOptions = isPlainObject(last);
    const { keepHeading = true, keepSubsections = false } = readSwitches(hasOptions ? last : {}, [
      'keepHeading',
      'keepSubsections',
    ]);
    const body = keepSubsections ? nodesAfter(this.heading, lowestLevel) : this.nodes;
    const replaced = (keepHeading ? body : [this.heading, ...body]).map(stored);
    const added: unknown[] = hasOptions ? content.slice(0, -1) : content;
    const end = stored(body.at(-1) ?? this.heading);
    replaceSiblings(requireParent(end, 'replace'), replaced, end.right, added);
    return this;
  }

  /** Adds content at the end of the section, after any subsections. */
  append(...content: SpanContent): this {
    const last = stored(this.nodes.at(-1) ?? this.heading);
    splice(requireParent(last, 'append'), last.right, content);
    return this;
  }

  /** Removes the heading and all that is under it, except definitions that are still used. */
  remove(): void {
    removeSiblings(this.shown.map(stored));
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
