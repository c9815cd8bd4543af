import { argumentError } from '../../errors/argument-error.ts';
import { stored } from '../../tree/node.ts';
import { isPaddingCell, keepsLastLineEnd } from '../ranges.ts';
import {
  type Forms,
  type Given,
  type Made,
  optionalFlag,
  optionalText,
  requiredChildren,
  tagOf,
  wrapper,
} from './form.ts';
import { decodeLabel, identifierOf, labelFrom } from './labels.ts';
import { linesFrom, valueFrom, withoutLastLineEnd, withSourceLineEnds } from './values.ts';

/** Whether a blank line parts any two siblings. Those with no position count as parted. */
function areSpread(siblings: readonly Made[]): boolean {
  for (let at = 1; at < siblings.length; at++) {
    const above = siblings[at - 1]?.position?.end.line;
    const below = siblings[at]?.position?.start.line;
    if (above === undefined || below === undefined || below > above + 1) return true;
  }
  return false;
}

/** As remark-rehype decides it. The item is checked later, so it can be anything. */
function isLoose(item: unknown): boolean {
  const { spread, children } = (item ?? {}) as Given;
  return Boolean(spread ?? (Array.isArray(children) && children.length > 1));
}

function alignmentsFrom({ align }: Given): readonly unknown[] {
  if (align === null || align === undefined) return [];
  if (Array.isArray(align)) return Array.from(align, (entry) => entry ?? null);
  throw argumentError('table.align', 'an array, or null', align);
}

/** The forms of the blocks of CommonMark and GFM. */
export const blockForms = {
  document: wrapper({ type: 'root' }),
  blockQuote: wrapper({ type: 'blockquote' }),
  paragraph: wrapper({ type: 'paragraph' }),
  tableCell: wrapper({ type: 'tableCell' }),
  thematicBreak: {
    reads: ['thematicBreak'],
    to: (_, position) => ({ type: 'thematicBreak', position }),
  },
  heading: {
    reads: ['heading'],
    to({ level, id }, position) {
      const made: Made = { type: 'heading', depth: level, children: [], position };
      if (id !== null) made.data = { hProperties: { id }, cmarkly: { id } };
      return made;
    },
    from(given) {
      const { depth } = given;
      if ([1, 2, 3, 4, 5, 6].includes(depth as number)) {
        return { level: depth, id: tagOf(given).id };
      }
      throw argumentError('heading.depth', 'an integer from 1 to 6', depth);
    },
  },
  list: {
    reads: ['list'],
    to(node, position) {
      const { ordered } = node;
      const start = ordered ? node.start : null;
      return { type: 'list', ordered, start, spread: false, children: [], position };
    },
    finish(made, { tight }) {
      if (tight) return;
      for (const item of made.children) item.spread = areSpread(item.children ?? []);
      made.spread = areSpread(made.children) || !made.children.some((item) => item.spread);
    },
    from(given) {
      const tight = !optionalFlag(given, 'spread') && !requiredChildren(given).some(isLoose);
      if (!optionalFlag(given, 'ordered')) return { tight };
      return { tight, ordered: true, start: given.start ?? 1 };
    },
  },
  item: {
    reads: ['listItem'],
    to({ checked, marker }, position) {
      const made: Made = { type: 'listItem', spread: false, checked, children: [], position };
      if (marker !== null) made.data = { cmarkly: { marker } };
      return made;
    },
    from(given) {
      optionalFlag(given, 'spread');
      const checked = optionalFlag(given, 'checked');
      return { checked, marker: checked ? tagOf(given).marker : null };
    },
  },
  codeBlock: {
    reads: ['code'],
    to(node, position) {
      const { info, literal } = node;
      const gap = /[ \t]+/.exec(info);
      const made: Made = {
        type: 'code',
        lang: (gap ? info.slice(0, gap.index) : info) || null,
        meta: (gap && info.slice(gap.index + gap[0].length)) || null,
        value: withSourceLineEnds(withoutLastLineEnd(literal), node),
        position,
      };
      // mdast gives one blank line the value of no lines.
      if (literal === '\n') made.data = { cmarkly: { blankLine: true } };
      return made;
    },
    from: (given) => ({
      info: [optionalText(given, 'lang'), optionalText(given, 'meta')].join(' ').replace(/ $/, ''),
      literal: linesFrom(given) || (tagOf(given).blankLine ? '\n' : ''),
    }),
  },
  htmlBlock: {
    reads: ['html'],
    to(node, position) {
      const { literal } = node;
      const keepsEnd = literal.endsWith('\n\n') || keepsLastLineEnd(stored(node));
      const value = withSourceLineEnds(keepsEnd ? literal : withoutLastLineEnd(literal), node);
      return { type: 'html', value, position };
    },
    from: (given) => ({ literal: `${withoutLastLineEnd(valueFrom(given))}\n` }),
  },
  definition: {
    reads: ['definition'],
    to: ({ label, title, url }, position) => ({
      type: 'definition',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      title: title || null,
      url,
      position,
    }),
    from: (given) => ({
      label: labelFrom(given),
      url: given.url,
      title: optionalText(given, 'title'),
    }),
  },
  footnoteDefinition: {
    reads: ['footnoteDefinition'],
    to: ({ label }, position) => ({
      type: 'footnoteDefinition',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      children: [],
      position,
    }),
    from: (given) => ({ label: labelFrom(given) }),
  },
  table: {
    reads: ['table'],
    to: (_, position) => ({ type: 'table', align: [], children: [], position }),
    finish(made, { alignments }) {
      // `align` sets the width in mdast, and the widest row does here.
      const width = made.children.reduce(
        (most, row) => Math.max(most, row.children?.length ?? 0),
        0,
      );
      made.align = Array.from({ length: width }, (_, column) => alignments[column] ?? null);
    },
    from: (given) => ({ alignments: alignmentsFrom(given) }),
  },
  tableRow: {
    ...wrapper({ type: 'tableRow' }),
    finish(made, row) {
      for (let cell = stored(row).lastChild; cell && isPaddingCell(cell); cell = cell.previous) {
        made.children.pop();
      }
    },
    childrenOf(given, table) {
      const cells = requiredChildren(given);
      const width = Array.isArray(table?.align) ? table.align.length : 0;
      if (table === undefined || width === 0) return cells;
      const header = requiredChildren(requiredChildren(table)[0] as Given);
      return cells.slice(0, Math.max(width, header.length));
    },
  },
} satisfies Forms;
