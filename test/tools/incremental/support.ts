import { expect } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { applyUpdate, IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';
import { innerCutSpacing } from '../../../lib/tools/incremental/segment-renderer.ts';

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
  /** How many characters of HTML the updates have had. */
  sent = 0;

  constructor(options?) {
    this.renderer = new IncrementalRenderer(options);
  }

  feed = (chunk) => this.#apply(this.renderer.feed(chunk));
  finish = () => this.#apply(this.renderer.finish());

  get html() {
    return this.blocks.join('');
  }

  #apply(update) {
    applyUpdate(this.blocks, update);
    this.sent += update.blocks.reduce((sum, block) => sum + block.length, 0);
    return update;
  }
}

/** Runs a test with blocks cut at every line that allows it, which short texts otherwise never are. */
export function withShortSegments(test) {
  const usual = innerCutSpacing.bytes;
  innerCutSpacing.bytes = 1;
  try {
    return test();
  } finally {
    innerCutSpacing.bytes = usual;
  }
}

/**
 * Feeds a text or its bytes in chunks whose sizes repeat, and holds each state to `toHtml`. The
 * sizes also choose whether the updates are patches, so that a property tries both kinds.
 */
export function checkStream(input, sizes, options, checkBlock?) {
  const page = new Page({ ...options, patches: sizes.length % 2 === 0 });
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
    const { from } = page.feed(input.slice(at, end));
    for (const block of checkBlock ? page.blocks.slice(from) : []) checkBlock(block);
    if (page.blocks.includes('')) expect.fail('A block is empty');
    check(input.slice(0, end), true);
    at = end;
  }
  page.finish();
  check(input, false);
  return page;
}
