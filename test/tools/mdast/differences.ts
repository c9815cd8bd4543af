// Lays our mdast beside remark's, and names each difference between the parsers. docs/reference/mdast.md
// lists them.

import { isDeepStrictEqual } from 'node:util';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { toMdast } from '../../../lib/tools/mdast/index.ts';

const types = (node) => node.children.map(({ type }) => type).join();
const urls = (node) => node.children.filter(({ type }) => type === 'link').map(({ url }) => url);
const squeezed = (label) => label.trim().replace(/\n[ \t]+/g, '\n');
const quotedBlanks = /^(\r?\n[ \t]*>[> \t]*)+$/;

/** Each gets both nodes, the `key` that differs, the source, and for an end the `gap` between. */
const fieldDifferences = {
  'tab shared with a container': ({ ours, key, gap }) =>
    ours.type === 'code' && key === 'start' && gap === '\t',
  'definitions above a setext heading': ({ ours, key, gap }) =>
    ours.type === 'heading' && key === 'start' && /^\[.*\]:.*\n$/s.test(gap),
  'blank quoted lines after a list': ({ ours, theirs, key, gap, markdown }) =>
    key === 'spread'
      ? ours.spread &&
        ours.type === 'list' &&
        theirs.children.some((item) => endsBlank(item, markdown))
      : key === 'end' && ours.type.startsWith('list') && quotedBlanks.test(gap),
  'white space in a label': ({ ours, theirs, key }) =>
    key === 'label' && ours.label === squeezed(theirs.label),
  'no position for a late autolink': ({ ours, theirs, key }) =>
    key === 'position' && !theirs.position && ['text', 'link'].includes(ours.type),
  'code of one blank line': ({ ours, key }) => key === 'data' && ours.data?.cmarkly.blankLine,
};

function endsBlank({ position }, markdown) {
  return /\n[> \t]+$/.test(markdown.slice(position.start.offset, position.end.offset));
}

/** Each gets two parents whose children differ, and the source of ours. */
const childDifferences = {
  'cells beyond the header': ({ ours, theirs }) =>
    ours.type === 'tableRow' && theirs.children.length > ours.children.length,
  'mailto: and xmpp: addresses': ({ ours, source }) =>
    urls(ours).some((url) => /^(mailto|xmpp):/.test(url) && source.includes(url)),
  'ftp: addresses': ({ ours }) => urls(ours).some((url) => url.startsWith('ftp://')),
  'an address after an open bracket': ({ theirs, source }) =>
    theirs.children.some(
      ({ url, position }) =>
        url && !position && source.lastIndexOf(url) > source.indexOf('[') && source.includes('['),
    ),
  'an address across emphasis': ({ source }) => source.endsWith('(_A_@_.A'),
  'emphasis in an undefined footnote': ({ ours, source }) =>
    types(ours) === 'text' && /\[\^[_~]\S*\]/.test(source),
  'the rule of three on a partly used run': ({ source }) => source === 'a***b* c*',
  'a parenthesis in a title': ({ source }) => source === '[link](url ((title))',
};

/** The names of the known differences. */
export const differenceNames = Object.keys({ ...fieldDifferences, ...childDifferences });

function differingFields(ours, theirs, markdown) {
  const found = [];
  for (const key of Object.keys({ ...ours, ...theirs })) {
    if (key === 'children' || isDeepStrictEqual(ours[key], theirs[key])) continue;
    if (key !== 'position' || !theirs.position) {
      found.push({ key });
      continue;
    }
    for (const side of ['start', 'end']) {
      const points = [ours.position[side], theirs.position[side]];
      if (isDeepStrictEqual(...points)) continue;
      const gap = markdown.slice(...points.map(({ offset }) => offset).sort((a, b) => a - b));
      found.push({ key: side, gap });
    }
  }
  return found;
}

/** Adds to `seen` the names of known differences, and to `wrong` all others. Returns the nodes compared. */
export function compareTrees(markdown, hasGfm, seen, wrong) {
  const extensions = hasGfm ? { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] } : {};
  const tree = toMdast(markdown, { preset: hasGfm ? 'gfm' : 'commonmark' });
  const pairs = [[tree, fromMarkdown(markdown, extensions)]];
  for (const [ours, theirs] of pairs) {
    const source = markdown.slice(ours.position.start.offset, ours.position.end.offset);
    const explain = (known, difference) => {
      const facts = { ...difference, ours, theirs, source, markdown };
      const name = Object.keys(known).find((key) => known[key](facts));
      if (name) seen.push(name);
      else wrong.push({ type: ours.type, source: source.slice(0, 200), ...difference });
    };
    for (const field of differingFields(ours, theirs, markdown)) explain(fieldDifferences, field);
    if (!ours.children) continue;
    if (
      types(ours) === types(theirs) &&
      isDeepStrictEqual(urls(ours), urls(theirs)) &&
      !hasOtherScheme(ours, theirs)
    ) {
      pairs.push(...ours.children.map((child, at) => [child, theirs.children[at]]));
    } else explain(childDifferences, { key: 'children' });
  }
  return pairs.length;
}

function hasOtherScheme(ours, theirs) {
  const showsScheme = ({ type, children }) =>
    type === 'link' && /^mailto:/.test(children[0]?.value);
  return ours.children.some((child, at) => showsScheme(child) && !showsScheme(theirs.children[at]));
}
