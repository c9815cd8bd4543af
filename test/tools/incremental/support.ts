import { expect } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';

/** What adds marks, without the switches that change what other marks mean. */
export const addedMarks = {
  ...Object.fromEntries(
    [
      'footnotes',
      'math',
      'latexMath',
      'inlineFootnotes',
      'directives',
      'alerts',
      'frontMatter',
      'emoji',
    ]
      .concat(['superscript', 'subscript', 'underline', 'spoiler', 'mark', 'insert'])
      .concat(['descriptionLists', 'multilineBlockQuotes'])
      .map((name) => [name, true]),
  ),
  wikilinks: true,
  headingIds: { explicit: true },
};

/** A renderer, and the blocks that a page would have. */
export class Page {
  blocks = [];

  constructor(options?) {
    this.renderer = new IncrementalRenderer(options);
  }

  feed = (chunk) => this.#apply(this.renderer.feed(chunk));
  finish = () => this.#apply(this.renderer.finish());

  get html() {
    return this.blocks.join('');
  }

  #apply(update) {
    if (update.from > this.blocks.length) expect.fail('An update leaves a gap');
    this.blocks = this.blocks.slice(0, update.from).concat(update.blocks);
    return update;
  }
}

/** Feeds a text or its bytes in chunks whose sizes repeat, and holds each state to `toHtml`. */
export function checkStream(input, sizes, options, checkBlock?) {
  const page = new Page(options);
  const check = (soFar, partial) => {
    const expected = toHtml(soFar, { ...options, partial });
    if (page.html !== expected) {
      expect(
        page.html,
        `${JSON.stringify(String(soFar).slice(-400))} ${JSON.stringify(options)}`,
      ).toBe(expected);
    }
  };
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    page.feed(input.slice(at, end)).blocks.forEach((block) => void checkBlock?.(block));
    check(input.slice(0, end), true);
    at = end;
  }
  page.finish();
  check(input, false);
  return page;
}
