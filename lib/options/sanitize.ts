// The option `sanitize`: checks the names that a caller adds to the sanitizer's allow-list.

import { argumentError } from '../errors/argument-error.ts';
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

function packAttributes(given: unknown, path: string): string[] {
  if (!isRecord(given)) throw argumentError(path, 'an object with an array for each tag', given);
  return Object.entries(given).flatMap(([key, names]) => {
    const tag = key === '*' ? key : checkName(key, `tag in ${path}`, tagRule);
    return checkNames(names, `${path}.${key}`, attributeRule).map((name) => `${tag}=${name}`);
  });
}

const packers = new Map<string, (given: unknown, path: string) => string[]>([
  ['tags', (given, path) => checkNames(given, path, tagRule)],
  ['attributes', packAttributes],
  ['schemes', (given, path) => checkNames(given, path, schemeRule).map((name) => `${name}:`)],
]);

/** `SanitizeOptions`, packed for the addon as words: `tag`, `tag=attribute` and `scheme:`. */
export const sanitizeValidator: Validator<string> = {
  type: 'object',
  valid: 'an object with any of tags, attributes and schemes',
  check(value) {
    if (!isRecord(value)) return undefined;
    const words = Object.entries(value).flatMap(([key, given]) => {
      const pack = packers.get(key);
      if (!pack) throw argumentError('key of option sanitize', [...packers.keys()], key);
      return given === undefined ? [] : pack(given, `option sanitize.${key}`);
    });
    return words.join(' ');
  },
};
