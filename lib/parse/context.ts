// Parses a snippet with another document's definitions. The parser is given a stand-in for each one
// that the snippet may use, before the snippet's text, and they are taken out of the tree again.

import { copySettings, type Settings, setValue } from '../options/settings.ts';
import type { Definition, Document, Node } from '../tree/model/types.ts';
import { fieldNamed } from '../tree/storage/field-table.ts';
import { isDefinition, normalizeLabel } from '../tree/storage/labels.ts';
import { sourceOf } from '../tree/storage/original.ts';
import {
  descend,
  listChildren,
  publish,
  type StoredNode,
  stored,
  traitsOf,
} from '../tree/storage/stored.ts';

/** A second parse that a snippet needs. */
export interface ParseInContext {
  readonly text: string;
  readonly settings: Readonly<Settings>;
  /** Gives the snippet's tree, from the tree of `text`. */
  finish(parsed: Document): Document;
}

const bracketed = /(?<=\[)(?:[^[\]\\]|\\.){1,999}(?=\])/gs;
/** Ends a footnote, which would take in indented code. */
const lastStandIn = '***\n\n';

/** The definition that counts for each label. A footnote's label starts with `^`. */
function definitionsIn(root: Node): Map<string, Node> {
  const definitions = new Map<string, Node>();
  descend(stored(root), (each) => {
    if (!isDefinition(each)) return;
    const { type, label } = publish<Definition>(each);
    const key = (type === 'definition' ? '' : '^') + normalizeLabel(label);
    if (!definitions.has(key)) definitions.set(key, publish(each));
  });
  return definitions;
}

/** Leads a link to its definition, in a way that does not count as an edit. */
function resolve(node: StoredNode, borrowed: ReadonlyMap<string, Node>): void {
  const link = publish(node);
  if ((link.type !== 'link' && link.type !== 'image') || link.label === null) return;
  const definition = borrowed.get(normalizeLabel(link.label));
  if (definition?.type !== 'definition') return;
  for (const name of ['url', 'title'] as const)
    fieldNamed(node, name)?.write(node, definition[name]);
}

/**
 * What it takes to resolve a snippet against `settings.context`, or null if it uses nothing there.
 *
 * @param snippet The snippet, parsed alone. Its own definitions win.
 */
export function inContext(snippet: Document, settings: Readonly<Settings>): ParseInContext | null {
  const source = sourceOf(snippet);
  if (settings.context === undefined || source === null || !source.text.includes(']')) return null;
  const root = stored(snippet);
  const preamble = root.down !== null && traitsOf(publish(root.down)).isPreamble ? root.down : null;
  const bodyStart = preamble?.endOffset ?? (source.text[0] === '\ufeff' ? 1 : 0);
  const body = source.text.slice(bodyStart);

  const [offered, own] = [definitionsIn(settings.context), definitionsIn(snippet)];
  const borrowed = new Map<string, Node>();
  let standIns = '';
  for (const [written] of body.matchAll(bracketed)) {
    const label = written.replace(/[\r\n][\s>]*/g, ' ');
    const key = normalizeLabel(label);
    const definition = offered.get(key);
    if (definition === undefined || own.has(key) || borrowed.has(key)) continue;
    borrowed.set(key, definition);
    standIns += `[${label}]: x\n\n`;
  }
  if (borrowed.size === 0) return null;
  standIns += lastStandIn;

  // The snippet alone has been measured.
  const unlimited = copySettings(settings);
  setValue(unlimited, 'maxInputBytes', Number.MAX_SAFE_INTEGER);
  unlimited.context = undefined;
  const shift = bodyStart - standIns.length;
  const finish = (parsed: Document): Document => {
    for (const block of listChildren(root)) if (block !== preamble) root.unlink(block);
    for (const block of listChildren(stored(parsed))) {
      if (block.startOffset < standIns.length) continue;
      stored(parsed).unlink(block);
      root.linkLast(block);
      descend(block, (node) => {
        node.locate(source, node.startOffset + shift, node.endOffset + shift);
        resolve(node, borrowed);
      });
    }
    return snippet;
  };
  return { text: standIns + body, settings: unlimited, finish };
}
