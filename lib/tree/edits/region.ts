// `findRegion`: what lies between two marker comments, such as `<!-- toc -->` and `<!-- /toc -->`.

import { argumentError } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { commentsIn } from '../model/raw-html.ts';
import type { HtmlBlock, HtmlInline, Node } from '../model/types.ts';
import { requireNode, stored } from '../storage/stored.ts';
import { requireParent, splice } from './edit.ts';
import { removeSiblings, replaceSiblings, Span, type SpanContent } from './span.ts';

type Comment = HtmlBlock | HtmlInline;

/** The siblings between two comments. */
export class Region extends Span {
  /** The comment before the region. */
  readonly open: Comment;
  /** The comment after it. */
  readonly close: Comment;

  constructor(open: Comment, close: Comment) {
    super();
    this.open = open;
    this.close = close;
  }

  /** @internal */
  get anchor(): Node {
    return this.open;
  }

  /** @internal */
  get shown(): Node[] {
    return this.nodes;
  }

  /** The nodes that are between the comments now. */
  get nodes(): Node[] {
    const nodes: Node[] = [];
    for (let node: Node | null = this.open.next; node !== this.close; node = node.next) {
      if (node === null) throw invalidTree("One of the region's comments was moved or removed");
      nodes.push(node);
    }
    return nodes;
  }

  /** Replaces what is between the comments. Definitions that the document still uses stay. */
  replace(...content: SpanContent): this {
    const close = stored(this.close);
    replaceSiblings(requireParent(close, 'replace'), this.nodes.map(stored), close, content);
    return this;
  }

  /** Adds content before the closing comment. */
  append(...content: SpanContent): this {
    const close = stored(this.close);
    splice(requireParent(close, 'append'), close, content);
    return this;
  }

  /** Removes the comments and all between them, except definitions that are still used. */
  remove(): void {
    removeSiblings([this.open, ...this.nodes, this.close].map(stored));
  }
}

function matcherFor(marker: unknown, name: string): (text: string) => boolean {
  if (marker instanceof RegExp) return (text) => text.search(marker) >= 0;
  if (typeof marker !== 'string') {
    throw argumentError(name, "a comment's text or a regular expression", marker);
  }
  const wanted = marker.replace(/^\s*<!--|-->\s*$/g, '').trim();
  return (text) => text === wanted;
}

function misplaced({ position }: Comment, text: string, problem: string): MarkdownError {
  const line = position?.start.line;
  const where = line === undefined ? '' : ` in the HTML that starts on line ${line}`;
  const message = `The comment <!-- ${text} -->${where} ${problem}.`;
  return new MarkdownError('INVALID_TREE', message, line === undefined ? {} : { line });
}

/**
 * What lies between the first comment `<!-- open -->` in `node` and the next `<!-- close -->`, or
 * null if either is missing. A regular expression is searched for in the comment's text.
 *
 * @throws {MarkdownError} `INVALID_TREE` if the comments are there but are not siblings of their own.
 * @example
 * findRegion(readme, 'toc', '/toc')?.replace(tableOfContents(readme));
 */
export function findRegion(
  node: Node,
  open: string | RegExp,
  close: string | RegExp,
): Region | null {
  requireNode(node, 'node');
  const matchers = [matcherFor(open, 'open'), matcherFor(close, 'close')];
  const found: [Comment, string][] = [];
  for (const html of node.findAll(['htmlBlock', 'htmlInline'])) {
    for (const comment of commentsIn(html.literal)) {
      const text = comment.text.trim();
      if (matchers[found.length]?.(text)) found.push([html, text]);
    }
  }
  const [first, last] = found;
  if (first === undefined || last === undefined) return null;
  for (const [html, text] of found) {
    const literal = html.literal.trim();
    if (literal.startsWith('<!--') && literal.indexOf('-->') === literal.length - 3) continue;
    throw misplaced(html, text, 'is part of that HTML. Put it on its own line, after a blank one');
  }
  if (first[0].parent !== last[0].parent) {
    throw misplaced(...last, `is not in the same block as <!-- ${first[1]} -->`);
  }
  return new Region(first[0], last[0]);
}
