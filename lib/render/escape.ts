import { argumentError } from '../errors/argument-error.ts';

const entities: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Escapes text for an element, or an attribute in either kind of quotes. */
export function escapeHtml(text: string): string {
  if (typeof text !== 'string') throw argumentError('text', 'a string', text);
  return text.replace(/[&<>"']/g, (special) => entities[special] as string);
}
