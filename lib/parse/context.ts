// Lends the definitions of one document to the parse of another text. The option `context` does
// this, and so does the Markdown writer when it checks one block. The core takes them as the facts
// of a stream.

import { HeapBudget, heapBytes } from '../engine/heap.ts';
import { noRequest } from '../options/pack.ts';
import { longestLabel } from '../schema/constants.ts';
import type { Fact, Request } from '../schema/generated/messages.ts';
import type { Definition, Document, FootnoteDefinition, Node } from '../tree/model/types.ts';
import { isDefinition, normalizeLabel } from '../tree/storage/labels.ts';
import { sourceOf } from '../tree/storage/original.ts';
import { descend, publish, stored } from '../tree/storage/stored.ts';

/** The definition of a link or of a footnote. */
export type AnyDefinition = Definition | FootnoteDefinition;

/**
 * Gives the definition for a key, which is a normalized label. A footnote's key starts with `^`.
 */
export type Lender = (key: string) => Loan | undefined;

/** What the core has to know of a definition. */
type Loan = Pick<Definition, 'type' | 'url' | 'title'> | FootnoteDefinition;

const bracketed = new RegExp(String.raw`\[(?=((?:[^[\]\\]|\\.){1,${longestLabel}})\])`, 'gs');

/** The first definition of each label in some trees, keyed as a `Lender` is asked for it. */
export function indexDefinitions(
  roots: readonly Node[],
  labelOf: (definition: AnyDefinition) => string = ({ label }) => label,
): Map<string, AnyDefinition> {
  const definitions = new Map<string, AnyDefinition>();
  const heap = new HeapBudget();
  for (const root of roots) {
    descend(stored(root), (each) => {
      if (!isDefinition(each)) return;
      heap.spend(heapBytes.node);
      const node = publish<AnyDefinition>(each);
      const key = (node.type === 'definition' ? '' : '^') + normalizeLabel(labelOf(node));
      if (!definitions.has(key)) definitions.set(key, node);
    });
  }
  return definitions;
}

function factOf(loan: Loan, key: string): Fact {
  // A key is in capitals. The core folds a label to lower case, one character at a time.
  const name = Array.from(key, (character) => character.toLowerCase()).join('');
  return loan.type === 'definition'
    ? { kind: 'linkDefinition', name, url: loan.url, title: loan.title }
    : { kind: 'footnoteLabel', name: name.slice(1), label: loan.label };
}

/** The request that defines what a text has in brackets, or nothing if the lender has none of it. */
export function borrowDefinitions(text: string, lender: Lender): Request | undefined {
  const facts = new Map<string, Fact>();
  for (const [, label = ''] of text.matchAll(bracketed)) {
    // A label that is wrapped in a quote has the quote's markers after its line end.
    const key = normalizeLabel(label.replace(/[\r\n][\s>]*/g, ' '));
    const loan = facts.has(key) ? undefined : lender(key);
    if (loan !== undefined) facts.set(key, factOf(loan, key));
  }
  if (facts.size === 0) return undefined;
  const given = Array.from(facts.values(), (fact) => ({ from: 'first' as const, fact }));
  return {
    ...noRequest,
    segment: {
      lineOffset: 0,
      facts: given,
      continues: null,
      continuedBy: null,
      innerCuts: null,
      splitsFootnotes: false,
    },
  };
}

/**
 * The request for a second parse of a snippet, if it uses definitions of `context`. The first parse
 * has shown which labels it defines itself, and those win.
 */
export function borrowFromContext(snippet: Document, context: Node): Request | undefined {
  const text = sourceOf(snippet)?.text ?? '';
  if (!text.includes(']')) return undefined;
  const [own, offered] = [indexDefinitions([snippet]), indexDefinitions([context])];
  return borrowDefinitions(text, (key) => (own.has(key) ? undefined : offered.get(key)));
}
