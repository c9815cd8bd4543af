// `references.resolve`, which decides on the links that the core offers for references.

import { argumentError } from '../../errors/argument-error.ts';
import type { AsyncHook, LinkResolver, LinkVerdict } from '../../options/hooks.ts';
import { isRecord } from '../../options/validators.ts';

/** A reference as `resolve` gets it: its node's type and fields, with `repository` filled in. */
export type FoundReference =
  | { type: 'mention'; name: string; team: string | null }
  | { type: 'issueReference'; repository: string; number: number; prefix: '#' | 'GH-' | 'gh-' }
  | { type: 'commitReference'; repository: string; hash: string }
  | { type: 'customReference'; kind: string; prefix: string; id: string };

/** `true` makes the usual link, `false` leaves the text, and an object changes the link. */
export type Resolution =
  | boolean
  | {
      /** Where the link leads. It goes through `rewriteUrl` and the usual checks. */
      url?: string | undefined;
      title?: string | undefined;
      /** Plain text to show in place of what was typed. */
      text?: string | undefined;
      /** One or more classes, which are added to the link's own. */
      className?: string | undefined;
    };

/** Gives a resolution for each reference, in the same order. */
export type Resolve = (found: FoundReference[]) => readonly Resolution[];

const name = 'references.resolve';

/** A subject is the node's type and then its fields, as binding/syntax/reference_links.cc lists them. */
export function referenceOf(subject: readonly string[]): FoundReference {
  const [type, first = '', second = '', third = ''] = subject;
  if (type === 'customReference') return { type, kind: first, prefix: second, id: third };
  if (type === 'mention') return { type, name: first, team: second || null };
  if (type === 'commitReference') return { type, repository: first, hash: second };
  return {
    type: 'issueReference',
    repository: first,
    number: Number(second),
    prefix: third as '#',
  };
}

function checkMember(value: unknown, member: string, index: number): string | undefined {
  if (typeof value === 'string' || value === undefined) return value;
  throw argumentError(`${member} in item ${index} of the result of ${name}`, 'a string', value);
}

function checkResolution(item: unknown, index: number): LinkVerdict {
  if (typeof item === 'boolean') return item;
  if (!isRecord(item)) {
    const valid = 'true, false or { url, title, text, className }';
    throw argumentError(`item ${index} of the result of ${name}`, valid, item);
  }
  return {
    url: checkMember(item.url, 'url', index),
    title: checkMember(item.title, 'title', index),
    text: checkMember(item.text, 'text', index),
    className: checkMember(item.className, 'className', index),
  };
}

function checkResolutions(result: unknown, count: number): LinkVerdict[] {
  if (!Array.isArray(result)) throw argumentError(`result of ${name}`, 'an array', result);
  if (result.length === count) return Array.from(result, checkResolution);
  const valid = `${count}, an item for each reference`;
  throw argumentError(`length of the result of ${name}`, valid, result.length);
}

/** The hook, as the HTML writer calls it. */
export function resolverOf(resolve: AsyncHook<Resolve>): LinkResolver {
  return {
    name,
    ask(subjects) {
      const found: FoundReference[] = [];
      const indexes = new Map<string, number>();
      const indexOfEach = subjects.map((subject) => {
        // `#1` and `GH-1` are one issue, so an issue's prefix is no part of the key.
        const last = subject[0] === 'issueReference' ? '' : subject[3];
        const key = `${subject[0]}\n${subject[1]}\n${subject[2]}\n${last}`;
        if (!indexes.has(key)) indexes.set(key, found.push(referenceOf(subject)) - 1);
        return indexes.get(key) as number;
      });
      return {
        result: resolve(found),
        verdictsOf(result) {
          const verdicts = checkResolutions(result, indexes.size);
          return indexOfEach.map((index) => verdicts[index] as LinkVerdict);
        },
      };
    },
  };
}
