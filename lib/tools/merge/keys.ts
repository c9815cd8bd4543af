// What tells one entry of a list or table from another, however many words the two share.

import { scanHtml, stripTags } from '../../tree/model/raw-html.ts';
import { normalizeLabel } from '../../tree/storage/labels.ts';
import type { Block } from './block.ts';

/** The parts of a block that identify it. */
export interface Key {
  /** Its first words, if markup or a separator sets them off, as in `**Name** text`. Else `''`. */
  readonly name: string;
  /** Whether the name alone identifies the entry, as a link or code before a colon does. */
  readonly isProper: boolean;
  /** The first code in an item of a bullet list, which is what the item is about. */
  readonly subject?: string | undefined;
  /** Its links' destinations or labels, and the issues that it cites. */
  readonly targets: readonly string[];
  /** The text that the name and the targets were read from. */
  readonly text: string;
}

/** The patterns run on this much of a block, which bounds their time. */
const keyLength = 1000;
/** The emoji and symbols that may come before a name. */
const ornament = /^(?:[\s\p{Extended_Pictographic}\p{So}]|\ufe0f|\u200d|:[\w+-]+: )*/u;
const linkName = /^[*_]{0,3}\[((?:[^[\]]|\[[^[\]]*\])+)\]/;
/**
 * A link that is the whole item, or that a separator follows, as in `[Tool](/tool) - what it does`.
 * `[WIP] a` and `[Ann](/ann) did this` do not match.
 */
const linkTitle = /^[*_]{0,3}\[[^[\]]+\](?:\([^()]*\)|\[[^[\]]*\])[*_]{0,3}\s*(?:[-–—:：]|$)/;
const codeName = /^[*_]{0,3}(`+)(.+?)\1[*_]{0,3}(\s*(?:[-–—:：=(]|$))?/;
const markedName = /^(\*{1,3}|_{1,3})(.+?)\1|^<(\w+)[^<>]*>([^<>]+)<\/\3>/;
/** As in `Name: text`, `Name - text` and `Name (remark)`. */
const separatedName = /^([^[]{1,40}?)(?::\s|：|\s[-–—=]+\s|——|\s?[(（][^()（）]*[)）]$)/;
/** As in `Sugar 5 g`. */
const measuredName = /^([^\d,.，。]{1,20}?)\s*\d[\d\s.,/~-]*[^\s\d]{0,6}\s*(?:[(（].*)?$/;
const targetPattern =
  /\]\(\s*<?((?:\{\{.*?\}\}|\{%.*?%\}|\([^\s()]*\)|[^\s()>])+)|\]\[([^[\]]+)\]|\b(?:href|src)=["']([^"']+)|(\bhttps?:\/\/[^\s<>)\]]*[\w/]|#\d+\b)/g;

function targetsIn(text: string): string[] {
  return Array.from(text.matchAll(targetPattern), (found) => found.slice(1).join(''));
}

/** A name without its markup. Only words are lower-cased: in code, `-v` and `-V` differ. */
function fold(name: string): string {
  const bare = name.replace(/^[*`\s]+|(?<![*`:：\s])[*`:：\s]+$/g, '') || name;
  return /^\p{L}[\p{Ll}]{2,}(?: \p{L}+)*$/u.test(bare) ? bare.toLowerCase() : bare;
}

function nameIn(text: string, isItem: boolean): Pick<Key, 'name' | 'isProper'> {
  const start = text.replace(ornament, '');
  const link = linkName.exec(start)?.[1];
  // A badge is named by its image's description, since its address differs from project to project.
  if (link)
    return { name: fold(link.replace(/^!\[(.*)\].*/s, '$1')), isProper: linkTitle.test(start) };
  const code = codeName.exec(start);
  if (code) return { name: fold(code[2] as string), isProper: code[3] !== undefined };
  const marked = markedName.exec(start);
  const plain = separatedName.exec(start) ?? (isItem ? measuredName.exec(start) : null);
  return { name: fold(marked?.[2] ?? marked?.[4] ?? plain?.[1] ?? ''), isProper: false };
}

/** The content of the first `<summary>` element in a text. */
function summaryIn(text: string): string | undefined {
  let start: number | undefined;
  // The text may be prose, where the `<` of `a<b` would take in the tag that follows.
  const html = text.slice(Math.max(text.search(/<summary/i), 0));
  for (const token of scanHtml(html)) {
    if (token.type === 'comment' || token.name !== 'summary') continue;
    if (token.type === 'startTag') start ??= token.end;
    else if (start !== undefined) return html.slice(start, token.start);
  }
  return undefined;
}

/** The summary that a block has or that follows it, or the line that opens a `:::` container. */
export function titleOf({ content, next, tagOf }: Block): string {
  const text = content.slice(0, keyLength);
  const following = tagOf && next?.content.startsWith('<summary') ? next.content : '';
  const title = summaryIn(text + following.slice(0, keyLength)) ?? /^:{3,}(.*)/.exec(text)?.[1];
  return normalizeLabel(stripTags(title ?? ''));
}

const noKey: Key = { name: '', isProper: false, targets: [], text: '' };

/** An item's key comes from its first paragraph. A paragraph's has no targets: its links may change. */
export function keyOf(block: Block): Key {
  const isItem = block.type === 'item';
  const first = isItem ? block.children[0] : block;
  if (first?.type !== 'paragraph') return noKey;
  const text = first.content.slice(0, keyLength);
  const name = nameIn(text, isItem);
  if (isItem) {
    // The code in a numbered step is a command, which may change.
    const isStep = block.parent?.node.type === 'list' && block.parent.node.ordered;
    const subject = isStep ? undefined : /`([^`]+)`/.exec(text)?.[1];
    return { ...name, subject: name.name ? undefined : subject, targets: targetsIn(text), text };
  }
  return name.name === '' ? noKey : { ...name, targets: [], text: '' };
}

/** An item's name, if that alone identifies it. If the name is a link, its target is added. */
export function properNameOf(block: Block): string | undefined {
  if (block.type !== 'item') return undefined;
  const { name, isProper, targets, text } = keyOf(block);
  if (!isProper) return undefined;
  return /^[^`[]*\[[^\]]*\][([]/.test(text) ? `${name}\n${targets[0]}` : name;
}

/** Whether two blocks can be versions of one entry. Either may have links that the other lacks. */
export function areCompatible(a: Key, b: Key): boolean {
  if (a.name !== b.name) {
    if (a.name !== '' && b.name !== '') return false;
    const [{ name }, { text }] = a.name === '' ? [b, a] : [a, b];
    if (text !== '' && !text.toLowerCase().includes(name.toLowerCase())) return false;
  }
  if (a.subject && b.subject && a.subject !== b.subject) return false;
  const [fewer, more] = a.targets.length <= b.targets.length ? [a, b] : [b, a];
  return fewer.targets.every((target) => more.targets.includes(target));
}

/** The text of a row's cell, and where it links to. Undefined past the last cell. */
export function cellKeyOf({ node }: Block, column: number): string | undefined {
  let cell = node.firstChild;
  for (let at = 0; cell !== null && at < column; at++) cell = cell.next;
  if (cell === null) return undefined;
  const source = cell.source?.trim().slice(0, keyLength) ?? '';
  return [fold(cell.textContent.trim() || source), ...targetsIn(source)].join('\n');
}
