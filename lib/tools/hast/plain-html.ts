// The fast way from HTML to hast. It reads plain HTML: known tags, well nested, with quoted
// attributes, as nearly all that the HTML writer gives. It repairs nothing. At anything else it
// gives up, and any-html.ts starts again.

import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { Element, ElementContent, Properties } from 'hast';
import { type HeapBudget, heapBytes } from '../../engine/heap.ts';
import { admits, type PlainTag, plainTagAt, topAdmits } from './plain-tags.ts';
import type { Positions } from './positions.ts';
import { htmlAttributes, setProperty, svgAttributes } from './properties.ts';

const lineFeed = 0x0a;
const space = 0x20;
const exclamationMark = 0x21;
const quotationMark = 0x22;
const hyphen = 0x2d;
const slash = 0x2f;
const lessThan = 0x3c;
const equals = 0x3d;
const greaterThan = 0x3e;

/** Each `#read…` method returns the offset after what it read, or this to give up. */
const unsure = -1;
/**
 * The HTML standard's Noah's Ark clause: of four equal formatting elements that are open, a browser
 * forgets the first. It may then pair the end tags of deeper ones differently than we would.
 */
const mostOpenFormatting = 4;
const notWhiteSpace = /[^\t\n ]/;

/** An element whose end has not been reached. */
interface Open {
  readonly element: Element;
  readonly tag: PlainTag;
  readonly outer: Open | null;
  /** Where its children start among the pending nodes. */
  readonly firstChild: number;
  /** The kinds of child that it admits, as bits of `admits`. */
  readonly admitted: number;
  /** How many formatting elements are open, itself included. */
  readonly formatting: number;
}

function isInName(code: number): boolean {
  const letter = code | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || code === hyphen || (code >= 0x30 && code <= 0x39);
}

/** A placeholder for an open element's children. The real array is made once its size is known. */
const unfinished: ElementContent[] = [];

class PlainParser {
  readonly #html: string;
  readonly #positions: Positions;
  readonly #budget: HeapBudget;
  /** The children of the root and of each open element, up to `#count`. */
  readonly #pending: ElementContent[] = [];
  #count = 0;
  #open: Open | null = null;
  #admitted = topAdmits;
  /** The offset of the next `&`, or of the end. It is searched for again only once it has been passed. */
  #ampersand = -1;

  constructor(html: string, positions: Positions, budget: HeapBudget) {
    this.#html = html;
    this.#positions = positions;
    this.#budget = budget;
  }

  parse(): ElementContent[] | null {
    const html = this.#html;
    for (let at = 0; at < html.length; ) {
      if (html.charCodeAt(at) !== lessThan) {
        at = this.#readText(at);
      } else {
        const code = html.charCodeAt(at + 1);
        if (code === slash) at = this.#readEndTag(at);
        else if (code === exclamationMark) at = this.#readComment(at);
        else at = this.#readStartTag(at);
      }
      if (at === unsure) return null;
    }
    while (this.#open !== null) this.#close(this.#open);
    return this.#takeFrom(0);
  }

  #takeFrom(first: number): ElementContent[] {
    const count = this.#count;
    this.#count = first;
    if (count === first + 1) return [this.#pending[first] as ElementContent];
    return this.#pending.slice(first, count);
  }

  #close({ element, outer, firstChild }: Open): void {
    element.children = this.#takeFrom(firstChild);
    this.#open = outer;
    this.#admitted = outer === null ? topAdmits : outer.admitted;
  }

  #findAmpersand(from: number): number {
    if (this.#ampersand < from) {
      const found = this.#html.indexOf('&', from);
      this.#ampersand = found < 0 ? this.#html.length : found;
    }
    return this.#ampersand;
  }

  /**
   * A range of the HTML, with its character references decoded. The four that the HTML writer uses
   * are decoded here. Any other sends the whole range to `decodeAny`.
   */
  #decode(start: number, end: number, decodeAny: (text: string) => string): string {
    const html = this.#html;
    let text = '';
    let taken = start;
    for (let at = this.#findAmpersand(start); at < end; at = this.#findAmpersand(taken)) {
      text += html.slice(taken, at);
      this.#budget.spend(2 * heapBytes.concatenation);
      if (html.startsWith('&quot;', at)) {
        text += '"';
        taken = at + 6;
      } else if (html.startsWith('&amp;', at)) {
        text += '&';
        taken = at + 5;
      } else if (html.startsWith('t;', at + 2) && 'lg'.includes(html.charAt(at + 1))) {
        text += html.charAt(at + 1) === 'l' ? '<' : '>';
        taken = at + 4;
      } else {
        for (; at < end; at = this.#findAmpersand(at + 1))
          this.#budget.spend(2 * heapBytes.concatenation);
        return decodeAny(html.slice(start, end));
      }
    }
    return taken === start ? html.slice(start, end) : text + html.slice(taken, end);
  }

  #readText(start: number): number {
    const html = this.#html;
    let end = start + 1;
    let value = '\n';
    const isLineEnd =
      html.charCodeAt(start) === lineFeed &&
      (end === html.length || html.charCodeAt(end) === lessThan);
    if (!isLineEnd) {
      end = html.indexOf('<', start);
      if (end < 0) end = html.length;
      value = this.#decode(start, end, decodeHTML);
      // A browser moves text that stands between a table's rows or cells out of the table.
      if ((this.#admitted & admits.flow) === 0 && notWhiteSpace.test(value)) return unsure;
    }
    const open = this.#open;
    // A browser drops a line feed right after `<pre>`.
    if (open?.firstChild === this.#count && open.tag.name === 'pre' && value.startsWith('\n')) {
      return unsure;
    }
    this.#budget.spend(heapBytes.smallObject);
    this.#pending[this.#count++] = { type: 'text', value };
    return end;
  }

  #readComment(start: number): number {
    const html = this.#html;
    const end = html.indexOf('--', start + 4);
    if (!html.startsWith('<!--', start) || end < 0 || !html.startsWith('-->', end)) return unsure;
    const value = html.slice(start + 4, end);
    if (value.startsWith('>') || value.startsWith('->')) return unsure;
    this.#budget.spend(heapBytes.smallObject);
    this.#pending[this.#count++] = { type: 'comment', value };
    return end + 3;
  }

  #readEndTag(start: number): number {
    const open = this.#open;
    if (open === null || plainTagAt(this.#html, start + 2) !== open.tag) return unsure;
    const end = start + 2 + open.tag.name.length;
    if (this.#html.charCodeAt(end) !== greaterThan) return unsure;
    this.#close(open);
    return end + 1;
  }

  #readStartTag(start: number): number {
    const html = this.#html;
    const tag = plainTagAt(html, start + 1);
    if (tag === undefined || (this.#admitted & tag.needs) !== tag.needs) return unsure;
    const properties: Properties = {};
    let at = start + 1 + tag.name.length;
    let code = html.charCodeAt(at);
    while (code === space || code === lineFeed) {
      at++;
      if (isInName(html.charCodeAt(at))) at = this.#readAttribute(at, tag, properties);
      if (at === unsure) return unsure;
      code = html.charCodeAt(at);
    }
    const closesItself = code === slash;
    if (html.charCodeAt(closesItself ? ++at : at) !== greaterThan) return unsure;

    const isEmpty = tag.isVoid || (closesItself && tag.isSvg);
    const children = isEmpty ? [] : unfinished;
    const position = this.#positions.at(start);
    const tagName = tag.name;
    this.#budget.spend(position === undefined ? heapBytes.element : heapBytes.plainNode);
    const element: Element =
      position === undefined
        ? { type: 'element', tagName, properties, children }
        : { type: 'element', tagName, properties, children, position };
    this.#pending[this.#count++] = element;
    if (isEmpty) return at + 1;

    const outer = this.#open;
    const formatting = (outer === null ? 0 : outer.formatting) + (tag.isFormatting ? 1 : 0);
    if (formatting > mostOpenFormatting) return unsure;
    const admitted = (this.#admitted & tag.keeps) | tag.adds;
    this.#admitted = admitted;
    this.#open = { element, tag, outer, firstChild: this.#count, admitted, formatting };
    return at + 1;
  }

  #readAttribute(start: number, tag: PlainTag, properties: Properties): number {
    const html = this.#html;
    let at = start;
    let hasCapital = false;
    for (let code = html.charCodeAt(at); isInName(code); code = html.charCodeAt(++at)) {
      hasCapital ||= (code & 0x20) === 0;
    }
    const name = html.slice(start, at);
    const info = (tag.isSvg ? svgAttributes : htmlAttributes).find(
      hasCapital ? name.toLowerCase() : name,
    );
    if (info === undefined || properties[info.property] !== undefined) return unsure;
    let value = '';
    if (html.charCodeAt(at) === equals) {
      const end = html.charCodeAt(at + 1) === quotationMark ? html.indexOf('"', at + 2) : -1;
      if (end < 0) return unsure;
      value = this.#decode(at + 2, end, decodeHTMLAttribute);
      at = end + 1;
    }
    setProperty(properties, info, value, this.#budget);
    return at;
  }
}

/** The nodes of plain HTML, or null if a browser might read it in another way. */
export function parsePlainHtml(
  html: string,
  positions: Positions,
  budget: HeapBudget,
): ElementContent[] | null {
  // A browser replaces carriage returns and NULs before it parses.
  if (html.includes('\r') || html.includes('\0')) return null;
  return new PlainParser(html, positions, budget).parse();
}
