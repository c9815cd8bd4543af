// Each way in which our ranges differ from mdast's on purpose. docs/reference/tree.md sums them up.
//
// A test gets our `node`, the `side` that differs, the `gap` of text between the two points, and
// whether that text is in our range or in theirs.

const theirs = (side, types, gap) => (difference) =>
  !difference.oursIsLonger &&
  difference.side === side &&
  types.includes(difference.node.type) &&
  gap.test(difference.gap);

const containers = ['blockQuote', 'list', 'item', 'footnoteDefinition'];
const lines = ['paragraph', 'heading', 'thematicBreak', 'definition', 'tableRow', 'table'];

const trailingSpace = theirs('end', [...containers, ...lines], /^[ \t]+$/);
const lineEnd = theirs('end', ['codeBlock', 'htmlBlock'], /^\r?\n$/);
const indentedBlankLines = theirs('end', ['codeBlock'], /^(\r?\n[ \t]*)*\n[ \t]+$/);
const quotedBlankLines = theirs('end', ['list', 'item'], /^[ \t]*(\r?\n[ \t]*>[> \t]*)+$/);
const htmlIndent = theirs('start', ['htmlBlock'], /^[ \t]+$/);
const definitions = theirs('start', ['heading'], /^\[.*\n$/s);
const openingPipe = theirs('start', ['tableCell'], /^\|$/);
const closingPipe = theirs('end', ['tableCell'], /^\|[ \t]*$/);

const isIndentedCode = (node) => node.type === 'codeBlock' && /^[ \t]/.test(node.source);
const isMailLink = (node) => node?.type === 'link' && node.source.startsWith('mailto:');

export const conventions = {
  'space after a block': trailingSpace,
  'line end of an unclosed block': (difference) =>
    lineEnd(difference) && difference.node.next === null,
  'blank lines after indented code': (difference) =>
    indentedBlankLines(difference) && isIndentedCode(difference.node),
  'blank quoted lines after a list': (difference) =>
    quotedBlankLines(difference) && difference.node.closest('blockQuote') !== null,
  'indentation of HTML': htmlIndent,
  'tab shared with a container': ({ node, side, gap, oursIsLonger }) =>
    isIndentedCode(node) && side === 'start' && oursIsLonger && gap === '\t',
  'definitions above a setext heading': (difference) =>
    definitions(difference) && difference.node.previous?.type === 'definition',
  'pipes of a cell': (difference) =>
    openingPipe(difference) || (closingPipe(difference) && !difference.node.next?.source),
  'scheme of a mail address': ({ node, side, gap }) =>
    gap === 'mailto:' && isMailLink(side === 'start' ? node.closest('link') : node.next),
};
