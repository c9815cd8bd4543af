// Turns HTML attributes into hast properties, which have the DOM's names and typed values:
// `class="a b"` becomes `className: ['a', 'b']`, and `start="3"` becomes `start: 3`.

import { parse as splitAtCommas } from 'comma-separated-tokens';
import type { Properties } from 'hast';
import { find, html, type Info, type Schema, svg } from 'property-information';
import { parse as splitAtSpaces } from 'space-separated-tokens';
import { type HeapBudget, heapBytes } from '../../engine/heap.ts';

/** Raw HTML can have any attribute names, so the cache takes a limited number of short ones. */
const mostRemembered = 500;
const longestRemembered = 40;

/** The attributes of HTML or of SVG. */
export class Vocabulary {
  readonly #schema: Schema;
  readonly #known = new Map<string, Info>();

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  /** The property for an attribute. There is none for a name such as `constructor` or `__proto__`. */
  find(name: string): Info | undefined {
    const known = this.#known.get(name);
    if (known !== undefined) return known;
    if (name in Object.prototype) return undefined;
    if (this.#known.size >= mostRemembered || name.length > longestRemembered) {
      return find(this.#schema, name);
    }
    // The name is a slice of the page, and would keep the whole page alive in the cache.
    const copy = [...name].join('');
    const info = find(this.#schema, copy);
    this.#known.set(copy, info);
    return info;
  }
}

export const htmlAttributes: Vocabulary = new Vocabulary(html);
export const svgAttributes: Vocabulary = new Vocabulary(svg);

function asNumber(text: string): string | number {
  const number = text === '' ? Number.NaN : Number(text);
  return Number.isNaN(number) ? text : number;
}

function asPrimitive(info: Info, text: string): string | number | boolean {
  const value = info.number ? asNumber(text) : text;
  if (value !== text || !(info.boolean || info.overloadedBoolean)) return value;
  return text === '' || text.toLowerCase() === info.property.toLowerCase() ? true : text;
}

function split(info: Info, text: string): string[] {
  if (info.spaceSeparated) return splitAtSpaces(text);
  const items = splitAtCommas(text);
  return info.commaSeparated ? items : splitAtSpaces(items.join(' '));
}

/** Sets the property for an attribute's value. */
export function setProperty(
  properties: Properties,
  info: Info,
  text: string,
  budget: HeapBudget,
): void {
  const { property } = info;
  if (!(info.spaceSeparated || info.commaSeparated || info.commaOrSpaceSeparated)) {
    budget.spend(heapBytes.attribute);
    properties[property] = asPrimitive(info, text);
    return;
  }
  budget.spend(heapBytes.attribute + text.length * heapBytes.listCharacter);
  const items = info.number ? split(info, text).map(asNumber) : split(info, text);
  // The attributes `class` and `classname` both map to `className`, so their lists are joined.
  const before = property === 'className' ? properties[property] : undefined;
  properties[property] = Array.isArray(before) ? [...before, ...items] : items;
}
