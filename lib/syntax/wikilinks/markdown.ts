// The Markdown form of a wikilink.

import {
  characterReference,
  escapeLiteral,
  writeDestination,
} from '../../render/markdown/output/literals.ts';
import type { MarkdownForm } from '../../render/markdown/types.ts';

/** The parser trims each part, so a space at either end is written as a character reference. */
function writePart(text: string): string {
  return escapeLiteral(text, /[[\]|]/g).replace(/^[ \t\v\f]|[ \t\v\f]$/g, characterReference);
}

/** `[[page]]`, or with a title that differs `[[page|title]]`. */
export function writeWikilink(url: string, title: string, isTitleFirst: boolean): string {
  const parts = url === title ? [url] : [url, title];
  if (isTitleFirst) parts.reverse();
  return `[[${parts.map(writePart).join('|')}]]`;
}

export const wikilinksMarkdown: MarkdownForm = {
  flag: 'wikilinks',
  handlers: {
    wikilink({ url, literal }, { tokens, context }) {
      if (tokens.inLink) return tokens.text(literal);
      tokens.verbatim(
        writeWikilink(url, literal, context.dialect.reader.has('wikilinkTitleFirst')),
      );
    },
  },
  fallbacks: {
    wikilink({ url, literal }, { tokens }) {
      if (tokens.inLink) return tokens.text(literal);
      tokens.openBracket('[');
      tokens.text(literal);
      tokens.closeBracket();
      tokens.verbatim(`](${writeDestination(url)})`);
    },
  },
};
