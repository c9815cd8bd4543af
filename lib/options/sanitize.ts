// The option `sanitize`: checks the names that a caller adds to the sanitizer's allow-list.

import { argumentError } from '../errors/argument-error.ts';
import type { AddedAttribute, SanitizeAdditions } from '../schema/generated/values.ts';
import { attributesByRole, longestName, schemes, tagsByRole } from '../schema/sanitize.ts';
import { isRecord, type Validator } from './validators.ts';

/**
 * What `rawHtml: 'sanitize'` keeps besides its own allow-list. Names match in any case. Whatever
 * could run a script or change how a browser reads the page is refused with a `TypeError`.
 *
 * @example
 * { tags: ['video'], attributes: { video: ['src', 'controls'], '*': ['class'] }, schemes: ['tel'] }
 */
export interface SanitizeOptions {
  /** More tags, such as `mark` or `video`. Not `script`, `style`, `svg`, `iframe` and the like. */
  readonly tags?: readonly string[] | undefined;
  /**
   * More attributes, by tag; those under `'*'` are kept on every tag. URLs in them are checked, and
   * ids prefixed. Not event handlers, `style`, `srcdoc` and the like.
   */
  readonly attributes?: Readonly<Record<string, readonly string[]>> | undefined;
  /** More URL schemes, without the colon. Not `javascript`, `vbscript` or `data`. */
  readonly schemes?: readonly string[] | undefined;
}

/** Which names of one kind are allowed. `valid` and `safe` say so in an error message. */
interface NameRule {
  readonly pattern: RegExp;
  readonly valid: string;
  readonly isRefused: (name: string) => boolean;
  readonly safe: string;
}

const tagRule: NameRule = {
  pattern: /^[a-z][a-z\d-]*$/i,
  valid: 'the name of a tag, such as "mark"',
  isRefused: (name) => tagsByRole.refused.includes(name),
  safe: 'a tag that cannot run code, act on the page or change how a browser reads it',
};

const attributeRule: NameRule = {
  pattern: /^[a-z][\w-]*$/i,
  valid: 'the name of an attribute, such as "class"',
  isRefused: (name) => name.startsWith('on') || attributesByRole.refused.includes(name),
  safe: 'an attribute that cannot run code or act on the page',
};

const schemeRule: NameRule = {
  pattern: /^[a-z][a-z\d+.-]*$/i,
  valid: 'a URL scheme without its colon, such as "tel"',
  isRefused: (name) => schemes.refused.includes(name),
  safe: 'a scheme that cannot run code',
};

function checkName(given: unknown, path: string, rule: NameRule): string {
  if (typeof given !== 'string' || given.length > longestName || !rule.pattern.test(given)) {
    throw argumentError(path, rule.valid, given);
  }
  const name = given.toLowerCase();
  if (rule.isRefused(name)) throw argumentError(path, rule.safe, given);
  return name;
}

function checkNames(given: unknown, path: string, rule: NameRule): string[] {
  if (!Array.isArray(given)) throw argumentError(path, 'an array of strings', given);
  return Array.from(given, (name, index) => checkName(name, `${path}[${index}]`, rule));
}

/** An attribute's name in lower case. It throws for one that the sanitizer refuses. */
export function checkAttributeName(given: unknown, path: string): string {
  return checkName(given, path, attributeRule);
}

/** URL schemes in lower case. It throws for one that can run code. */
export function checkSchemes(given: unknown, path: string): string[] {
  return checkNames(given, path, schemeRule);
}

function checkAttributes(given: unknown, path: string): AddedAttribute[] {
  if (!isRecord(given)) throw argumentError(path, 'an object with an array for each tag', given);
  return Object.entries(given).flatMap(([key, names]) => {
    const tag = key === '*' ? key : checkName(key, `tag in ${path}`, tagRule);
    return checkNames(names, `${path}.${key}`, attributeRule).map((name) => ({ tag, name }));
  });
}

const keys = ['tags', 'attributes', 'schemes'];

/** Checks `SanitizeOptions`, and gives them as the core takes them. */
export const sanitizeValidator: Validator<SanitizeAdditions> = {
  type: 'object',
  valid: 'an object with any of tags, attributes and schemes',
  check(value) {
    if (!isRecord(value)) return undefined;
    // Only its own properties count.
    const given = new Map(Object.entries(value).filter(([, member]) => member !== undefined));
    const unknown = Object.keys(value).find((key) => !keys.includes(key));
    if (unknown !== undefined) throw argumentError('key of option sanitize', keys, unknown);
    const member = (key: string, absent: unknown): unknown =>
      given.has(key) ? given.get(key) : absent;
    return {
      tags: checkNames(member('tags', []), 'option sanitize.tags', tagRule),
      attributes: checkAttributes(member('attributes', {}), 'option sanitize.attributes'),
      schemes: checkSchemes(member('schemes', []), 'option sanitize.schemes'),
    };
  },
};
