import type { MarkdownForm } from '../base/state.ts';
import { spanForm, tildes } from '../inline/spans.ts';

/** `~~struck~~`. */
export const strikethrough: MarkdownForm = spanForm({
  type: 'strikethrough',
  markers: ['~~', '~'],
  tags: ['<del>', '</del>'],
  transparent: true,
  unsafe: tildes,
});
