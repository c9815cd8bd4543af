import { toHtml } from '../../../lib/index.ts';

/** Sanitized HTML, without the line ends next to its tags. */
export function clean(markdown, options = {}) {
  return toHtml(markdown, { rawHtml: 'sanitize', ...options }).replace(/(?<=>)\n+|\n+(?=<|$)/g, '');
}
