import { parse, toMarkdown } from '../../lib/index.ts';

/** A text after an edit of its tree, with all else preserved. */
export function edited(markdown, edit, options = {}) {
  const document = parse(markdown, options);
  edit(document);
  return toMarkdown(document, { preserve: true });
}
