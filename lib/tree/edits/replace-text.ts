// `node.replaceText`: search and replace in the prose of a tree.

import { argumentError } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import { canContain, kindsByType } from '../model/kinds.ts';
import { listChildren, publish, type StoredNode } from '../storage/stored.ts';
import { describeMisfit, requireParent, splice, toNodes, unpack } from './edit.ts';
import { setField } from './fields.ts';
import { findProse, type Prose } from './prose.ts';

type Replacer = (match: RegExpExecArray) => unknown;
type Content = (string | StoredNode)[];

function requirePattern(pattern: unknown): RegExp {
  if (typeof pattern === 'string')
    return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g');
  // A copy starts at 0, wherever the caller's last search ended.
  if (pattern instanceof RegExp && pattern.global) return new RegExp(pattern);
  throw argumentError('pattern', 'a string, or a regular expression with the g flag', pattern);
}

/** Fills in `$1`, `$&` and the like, as `String.prototype.replace` does. */
function expand(template: string, match: RegExpExecArray): string {
  const { index, input, groups } = match;
  const hasGroup = (digits: string): boolean => Number(digits) > 0 && Number(digits) < match.length;
  return template.replace(/\$(?:[$&`']|\d\d?|<[^>$]*>)/g, (found) => {
    const name = found.slice(1);
    if (name === '$') return name;
    if (name === '&') return match[0];
    if (name === '`') return input.slice(0, index);
    if (name === "'") return input.slice(index + match[0].length);
    if (name[0] === '<') return groups ? (groups[name.slice(1, -1)] ?? '') : found;
    if (hasGroup(name)) return match[Number(name)] ?? '';
    return hasGroup(name.charAt(0)) ? (match[Number(name[0])] ?? '') + name.slice(1) : found;
  });
}

function requireReplacer(replacement: unknown): Replacer {
  if (typeof replacement === 'string') return (match) => expand(replacement, match);
  if (typeof replacement !== 'function')
    throw argumentError('replacement', 'a string or a function', replacement);
  return (match) =>
    replacement(...match, match.index, match.input, ...(match.groups ? [match.groups] : []));
}

function inlinesOf(result: unknown): readonly StoredNode[] {
  const nodes = unpack(toNodes([result]));
  const misfit = nodes.find((node) => !canContain(kindsByType.paragraph, node.typeInfo));
  if (misfit !== undefined)
    throw invalidTree(describeMisfit(kindsByType.paragraph, misfit.typeInfo));
  return nodes;
}

/** What a text becomes: strings, with any nodes between them. */
function replaceIn({ node, offset, mask }: Prose, pattern: RegExp, replacer: Replacer): Content {
  const literal = node.string0;
  const content: Content = [];
  let text = '';
  let copied = 0;
  for (const match of literal.matchAll(pattern)) {
    const end = match.index + match[0].length;
    if (mask.subarray(offset + match.index, offset + Math.max(end, match.index + 1)).includes(1))
      continue;
    const result = replacer(match);
    text += literal.slice(copied, match.index);
    copied = end;
    if (typeof result === 'string') text += result;
    else {
      requireParent(node, 'replaceText');
      // A link cannot stand in another, so only its text goes in.
      const isInLink = publish(node).closest('link') !== null;
      const fit = (it: StoredNode): StoredNode[] =>
        isInLink && it.type === 'link' ? listChildren(it) : [it];
      content.push(text, ...inlinesOf(result).flatMap(fit));
      text = '';
    }
  }
  content.push(text + literal.slice(copied));
  return content;
}

/** Replaces the matches in a node's prose. All replacements are asked for before any is made. */
export function replaceText(top: StoredNode, pattern: unknown, replacement: unknown): void {
  const [regExp, replacer] = [requirePattern(pattern), requireReplacer(replacement)];
  const edits = findProse(top).map((prose) => ({
    node: prose.node,
    content: replaceIn(prose, regExp, replacer),
  }));
  for (const { node, content } of edits) {
    const [first] = content;
    if (content.length > 1) {
      splice(
        requireParent(node, 'replaceText'),
        node.right,
        content.filter((it) => it !== ''),
        [node],
      );
    } else if (first !== node.string0) setField(node, 'literal', first);
  }
}
