/**
 * Two texts give the same capitals if Unicode's case folding makes them equal. The parser's table
 * is generated from this, so the two languages match the same labels.
 */
export function foldCase(text: string): string {
  // The capital of a dotless i is I, but folding keeps the two letters apart.
  if (text.includes('ı')) return text.split('ı').map(foldCase).join('ı');
  return text.toLowerCase().toUpperCase();
}
