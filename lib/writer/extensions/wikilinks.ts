import { characterReference, escapeLiteral, writeDestination } from '../literals.ts';
import type { Syntax } from '../syntax.ts';

/** The parser trims each part before it resolves references. */
function writePart(text: string): string {
  return escapeLiteral(text, /[[\]|]/g).replace(/^[ \t\v\f]|[ \t\v\f]$/g, characterReference);
}

/** `[[page|title]]`, or `[[title|page]]`. While it is off, it is written as a link. */
export const wikilinks: Syntax = {
  flag: 'wikilinks',
  handlers: {
    wikilink({ url, literal }, { run, context }) {
      if (run.inLink) return run.text(literal);
      const parts = url === literal ? [url] : [url, literal];
      if (context.dialect.reader.has('wikilinkTitleFirst')) parts.reverse();
      run.verbatim(`[[${parts.map(writePart).join('|')}]]`);
    },
  },
  fallbacks: {
    wikilink({ url, literal }, { run }) {
      if (run.inLink) return run.text(literal);
      run.openBracket('[');
      run.text(literal);
      run.closeBracket();
      run.verbatim(`](${writeDestination(url)})`);
    },
  },
};
