// The tags that the fast parser knows, and inside which parents it may trust them.
//
// A browser does not always build the tree that the tags spell. In `<p><div>` it closes the
// paragraph, and in `<table><tr>` it adds a `<tbody>`. This table describes the nestings in which it
// does nothing of the kind. Any other tag or nesting is left to parse5.

/** Bits for the kinds of child that an element admits. A child's `needs` must all be admitted. */
export const admits = {
  /** Text and ordinary elements, which may not stand directly in a table or its rows. */
  flow: 1 << 0,
  /** Blocks. They are admitted only while no `<p>` is open, because a block would close it. */
  block: 1 << 1,
  /** Links. They are admitted only while no other link is open. */
  link: 1 << 2,
  heading: 1 << 3,
  item: 1 << 4,
  description: 1 << 5,
  tablePart: 1 << 6,
  row: 1 << 7,
  cell: 1 << 8,
  shape: 1 << 9,
} as const;

/** What is admitted at the top level of a page. */
export const topAdmits: number = admits.flow | admits.block | admits.link | admits.heading;

/** How the parser treats a tag. */
export interface PlainTag {
  readonly name: string;
  readonly needs: number;
  /** The kinds of child that it admits if its parent admits them. */
  readonly keeps: number;
  /** The kinds of child that it admits whatever its parent does. */
  readonly adds: number;
  readonly isVoid: boolean;
  readonly isSvg: boolean;
  /** A formatting element of the HTML standard, which a browser reopens after misnested tags. */
  readonly isFormatting: boolean;
}

const { flow, block, link, heading, item, description, tablePart, row, cell, shape } = admits;

const inline = {
  needs: flow,
  keeps: block | link,
  adds: flow | heading,
  isVoid: false,
  isSvg: false,
  isFormatting: false,
};
const container = { ...inline, needs: flow | block };

const groups: readonly (readonly [string, Omit<PlainTag, 'name'>])[] = [
  ['abbr audio bdi bdo cite del dfn ins kbd label mark picture q samp span sub sup', inline],
  ['time var video g-emoji markdown-accessiblity-table math-renderer themed-picture', inline],
  ['b big code em font i s small strike strong tt u', { ...inline, isFormatting: true }],
  ['a', { ...inline, needs: flow | link, keeps: block }],
  ['br img input source track wbr', { ...inline, isVoid: true }],
  ['article aside blockquote center details div figcaption figure footer header', container],
  ['main nav pre section summary', container],
  ['p', { ...container, keeps: link }],
  ['hr', { ...container, isVoid: true }],
  ['h1 h2 h3 h4 h5 h6', { ...container, needs: flow | block | heading, adds: flow }],
  ['ol ul', { ...container, adds: flow | heading | item }],
  ['li', { ...container, needs: item }],
  ['dl', { ...container, adds: flow | heading | description }],
  ['dd dt', { ...container, needs: description }],
  ['table', { ...container, adds: tablePart }],
  ['caption', { ...container, needs: tablePart }],
  ['tbody tfoot thead', { ...container, needs: tablePart, adds: row }],
  ['tr', { ...container, needs: row, adds: cell }],
  ['td th', { ...container, needs: cell }],
  ['svg', { ...inline, isSvg: true, keeps: 0, adds: shape }],
  ['path', { ...inline, isSvg: true, needs: shape, keeps: 0, adds: shape }],
];

// A trie finds a tag in the page without making a string of its name. State 0 means no match.
const alphabetSize = 128;
const rootState = 1;
const tags = groups.flatMap(([names, { needs, keeps, adds, isVoid, isSvg, isFormatting }]) =>
  names.split(' ').map((name) => ({ name, needs, keeps, adds, isVoid, isSvg, isFormatting })),
);
const tagByState: (PlainTag | undefined)[] = [undefined, undefined];
const mostStates = tags.reduce((sum, { name }) => sum + name.length, tagByState.length);
const transitions = new Uint16Array(mostStates * alphabetSize);
for (const tag of tags) {
  let state = rootState;
  for (const letter of tag.name) {
    const edge = state * alphabetSize + letter.charCodeAt(0);
    transitions[edge] ||= tagByState.push(undefined) - 1;
    state = transitions[edge] as number;
  }
  tagByState[state] = tag;
}

/** The tag whose name starts at an offset. The caller checks that the name ends with it. */
export function plainTagAt(html: string, start: number): PlainTag | undefined {
  let state = rootState;
  for (let at = start; at < html.length; at++) {
    const code = html.charCodeAt(at);
    const next = code < alphabetSize ? (transitions[state * alphabetSize + code] as number) : 0;
    if (next === 0) break;
    state = next;
  }
  return tagByState[state];
}
