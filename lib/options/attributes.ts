// The attributes that a site adds to tags, through an option or from a hook.

import { argumentError } from '../errors/argument-error.ts';
import type { SiteAttribute } from '../schema/generated/values.ts';
import { checkAttributeName } from './sanitize.ts';
import { isRecord } from './validators.ts';

/**
 * Attributes for a tag, by name. Values are escaped. `true` writes an empty value, and `false` or
 * `undefined` leaves the attribute out. The words of `class` and `rel` are added to those that the
 * tag has, and any other value replaces the tag's own. A name that the sanitizer refuses, such as
 * `onclick` or `style`, is a `TypeError`.
 */
export type HtmlAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Checks attributes, and lists those that are to be written. `path` names them in an error. */
export function checkAttributes(given: unknown, path: string): SiteAttribute[] {
  if (!isRecord(given)) throw argumentError(path, 'an object of attributes', given);
  const attributes: SiteAttribute[] = [];
  for (const [key, value] of Object.entries(given)) {
    const name = checkAttributeName(key, `attribute in ${path}`);
    if (value === undefined || value === false) continue;
    if (typeof value !== 'string' && typeof value !== 'number' && value !== true) {
      throw argumentError(`${path}.${key}`, 'a string, a number, true or false', value);
    }
    attributes.push({ name, value: value === true ? '' : `${value}`.replaceAll('\0', '\ufffd') });
  }
  return attributes;
}

/** Like `checkAttributes`, but refuses `href` and `src`, which would bypass the checks of URLs. */
export function checkAttributesBesideUrl(given: unknown, path: string): SiteAttribute[] {
  const attributes = checkAttributes(given, path);
  const url = attributes.find(({ name }) => name === 'href' || name === 'src');
  if (url === undefined) return attributes;
  throw argumentError(`attribute in ${path}`, 'another attribute than the URL itself', url.name);
}
