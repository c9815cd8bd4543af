import { escapeHtml } from '../../render/html/escape.ts';
import type { Format } from './format-names.ts';
import { HtmlSlots } from './html-slots.ts';
import type { Slot, Slots } from './slot.ts';

/** In a page's header, `%` would be the page number. */
const requestEscapes: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '"': '\\(dq',
  '%': "\\N'37'",
};

const requestArgument: Slot = {
  takes: 'text',
  escape: (text) =>
    text
      .replace(/\p{Cc}/gu, ' ')
      .replace(/["%\\]/g, (special) => requestEscapes[special] as string),
};

/** A line that starts with a dot, such as `.TH`, takes no markup. */
function manSlots(): Slots {
  let lineStart = '';
  return {
    pass(literal) {
      const start = literal.lastIndexOf('\n') + 1;
      if (start > 0 || lineStart === '') lineStart = literal.charAt(start);
      return literal;
    },
    next() {
      lineStart ||= ' ';
      return ".'".includes(lineStart) ? requestArgument : { takes: 'markup' };
    },
  };
}

const everywhere = (slot: Slot): Slots => ({ pass: (literal) => literal, next: () => slot });
const escapeXml = (text: string): string => escapeHtml(text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '));
const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** The slots of one filling of a template. */
export function slotsOf(format: Format): Slots {
  switch (format) {
    case 'html':
      return new HtmlSlots();
    case 'man':
      return manSlots();
    case 'xml':
      return everywhere({ takes: 'text', escape: escapeXml });
    case 'json':
      return everywhere({ takes: 'text', escape: escapeJson });
    default:
      return everywhere({ takes: 'markup' });
  }
}
