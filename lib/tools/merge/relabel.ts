// Two documents that both count their links or footnotes from 1 mean different things by `[1]`. The
// template's labels are changed before the merge, so that equal labels mean the same.

import { isDefinition } from '../../tree/storage/labels.ts';
import { type Block, type BlockTree, isSerial, labelOf, type Reference } from './block.ts';
import { applyEdits, type Replacement } from './edits.ts';
import { similarityOf } from './similarity.ts';

/** Where a label is used: the word before it, and the words around it on its line. */
interface Use {
  readonly label: string;
  readonly word: string;
  readonly words: string;
}

const usesCompared = 8;
const unitsAround = 80;

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  lists.get(key)?.push(value) ?? lists.set(key, [value]);
}

/** `[^note]` and `[1]` can mean different things in two documents. A name such as `[npm]` does not. */
function canClash(label: string): boolean {
  return label[0] === '^' || isSerial(label);
}

/** Where the last pair of brackets in a reference starts. */
function bracketOf(text: string, { end }: Reference): number {
  return text.lastIndexOf('[', end - 1);
}

function useOf(text: string, reference: Reference): Use {
  const at = bracketOf(text, reference);
  const before = text
    .slice(Math.max(at - unitsAround, 0), at)
    .split(/[\r\n]/)
    .at(-1) as string;
  const [after] = text.slice(reference.end, reference.end + unitsAround).split(/[\r\n]/, 1);
  const word =
    before
      .replace(/\[\^[^\]]*\]/g, '')
      .match(/\p{L}+/gu)
      ?.at(-1) ?? '';
  const words = `${before} ${after}`.replace(/\[\^[^\]]*\]|\[\d+\]/g, ' ');
  return { label: reference.label, word: reference.label[0] + word, words };
}

/** What a definition says, apart from its label. */
function fingerprintOf({ node, children }: Block): string {
  return node.type === 'definition' ? `[${node.url}` : `^${children.map(({ id }) => id)}`;
}

/** One document's labels that can clash. */
class Labels {
  readonly uses = new Map<string, Use[]>();
  readonly usesByWord = new Map<string, Use[]>();
  readonly fingerprints = new Map<string, string>();
  readonly byFingerprint = new Map<string, string[]>();

  constructor({ text, references, definitions }: BlockTree) {
    for (const reference of references) {
      const { label } = reference;
      if (!canClash(label) || this.uses.get(label)?.length === usesCompared) continue;
      const use = useOf(text, reference);
      append(this.uses, label, use);
      append(this.usesByWord, use.word, use);
    }
    for (const [label, block] of definitions) {
      if (!canClash(label)) continue;
      this.fingerprints.set(label, fingerprintOf(block));
      append(this.byFingerprint, fingerprintOf(block), label);
    }
  }

  has(label: string): boolean {
    return this.uses.has(label) || this.fingerprints.has(label);
  }
}

/** A new name for each clashing label. An undefined one gets null: it is escaped, to stay text. */
function chooseNames(
  template: BlockTree,
  destination: BlockTree,
  threshold: number,
): Map<string, string | null> {
  const [ours, theirs] = [new Labels(template), new Labels(destination)];
  const areSame = (a: Use, b: Use): boolean =>
    a.word === b.word && similarityOf(a.words, b.words) >= threshold;
  const clashes = (label: string): boolean => {
    const [fingerprint, other] = [ours.fingerprints.get(label), theirs.fingerprints.get(label)];
    if (!theirs.has(label) || fingerprint === other) return false;
    const [uses = [], otherUses = []] = [ours.uses.get(label), theirs.uses.get(label)];
    if (uses.length + otherUses.length === 0) return false;
    // A name that one document uses and the other defines is meant to connect them.
    if (!isSerial(label) && (fingerprint === undefined || other === undefined)) return false;
    return !uses.some((use) => otherUses.some((each) => areSame(use, each)));
  };
  const all = new Set([...ours.fingerprints.keys(), ...ours.uses.keys()]);
  const clashing = new Set([...all].filter(clashes));
  const taken = new Set([...all].filter((label) => !clashing.has(label)));
  const counts = new Map<string, number>();
  const unusedName = (label: string): string => {
    const stem = isSerial(label) ? label.replace(/\d+$/, '') : `${label}-`;
    let count = counts.get(stem) ?? 1;
    do count++;
    while (ours.has(stem + count) || theirs.has(stem + count));
    counts.set(stem, count);
    return stem + count;
  };

  const names = new Map<string, string | null>();
  for (const label of clashing) {
    const fingerprint = ours.fingerprints.get(label);
    if (fingerprint === undefined) {
      names.set(label, null);
      continue;
    }
    // An earlier merge may have brought it in, and its definition may have been edited since.
    const usedAlike = (ours.uses.get(label) ?? []).flatMap((use) =>
      (theirs.usesByWord.get(use.word) ?? [])
        .slice(0, usesCompared)
        .filter((other) => theirs.fingerprints.has(other.label) && areSame(use, other))
        .map((other) => other.label),
    );
    const meantAlike = theirs.byFingerprint.get(fingerprint) ?? [];
    while (taken.has(meantAlike[0] as string)) meantAlike.shift();
    const usedAndMeant = usedAlike.filter(
      (other) => theirs.fingerprints.get(other) === fingerprint,
    );
    const candidates = [...usedAndMeant, ...meantAlike.slice(0, 1), ...usedAlike];
    const name = candidates.find((other) => !taken.has(other)) ?? unusedName(label);
    taken.add(name);
    names.set(label, name);
  }
  return names;
}

/** The template's text, in which no label would bind to an unrelated definition or reference. */
export function relabel(template: BlockTree, destination: BlockTree, threshold: number): string {
  const { text, references, blocks } = template;
  const names = chooseNames(template, destination, threshold);
  if (names.size === 0) return text;
  const bracketed = (name: string): string => `[${name.replace(/^\[/, '').toLowerCase()}]`;
  const edits: Replacement[] = [];
  for (const reference of references) {
    const name = names.get(reference.label);
    if (name === undefined) continue;
    const { style, end } = reference;
    const start = bracketOf(text, reference);
    if (name === null) edits.push({ start, end: start, text: '\\' });
    // The label of a shortcut is also its text, which stays.
    else edits.push({ start: style === 'shortcut' ? end : start, end, text: bracketed(name) });
  }
  for (const { node, start } of blocks.filter(isDefinition)) {
    const name = names.get(labelOf(node) as string);
    if (name) edits.push({ start, end: text.indexOf(']:', start) + 1, text: bracketed(name) });
  }
  return applyEdits(
    text,
    edits.sort((a, b) => a.start - b.start),
  );
}
