// Markdown that mixes raw HTML, well formed or not, with every kind of Markdown element.

import fc from 'fast-check';
import { allowedTags, tagsByRole } from '../../../lib/schema/sanitize.ts';

/** Allows every tag that can be allowed, and some more attributes. */
export const wideExtension = {
  tags: [
    ...Object.entries(tagsByRole).flatMap(([role, tags]) => (role === 'refused' ? [] : tags)),
    ...['font', 'u', 'video', 'my-element'],
  ],
  attributes: { '*': ['class', 'rel'], video: ['src', 'poster'], img: ['srcset'] },
  schemes: ['tel'],
};

const oneOf = (values) => fc.constantFrom(...values);
const joined = (part, maxLength, separator = '') =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(separator));

const families = [
  'a b p div details',
  'table tbody thead tr td th caption colgroup col a p',
  'ul ol li dl dd dt div p b',
  'h1 h2 p a div span',
  'ruby rt rp rb p li span',
  'script style textarea svg div a',
].map((names) => names.split(' '));
const everyTag = [...allowedTags, ...wideExtension.tags, ...tagsByRole.refused, 'DIV', 'x:y'];

const urlPiece = oneOf([
  ...['javascript', 'JaVa', 'script', 'data', 'https', 'tel', 'mailto', 'x', ':', ':', '//', '/'],
  ...['\\', '#', '?', ',', ' ', ' 2x', '\t', '\u0001', '&#106;', '&#x6a', '&colon;', '&#58'],
  ...['&Tab;', '&NewLine;', '&amp;', '&quot;', '&lt', '"', "'", '>', '<', 'é'],
]);
const url = fc.oneof(joined(urlPiece, 5), oneOf(['javascript:x', 'https://a.test/', '#b']));
const attribute = fc
  .tuple(
    oneOf(
      'href src srcset cite poster id name title class type rel style onclick HREF open'.split(' '),
    ),
    oneOf(['"', '"', "'", '']),
    fc.oneof(url, oneOf(['checkbox', 'language-c'])),
  )
  .map(([name, quote, value]) => ` ${name}=${quote}${value}${quote}`);
const debris = oneOf([
  ...['<', '>', '</', '<!--', '-->', '--!>', '<!-->', '<?', '<![CDATA[', ']]>', '<!x', '"', "'"],
  ...['&', '&lt;b&gt;', '&#60;', '&#0;', '\f', '=', '/', '<a href="', '*', '**', '`', '[', '](u)'],
]);
const markdownInline = oneOf([
  ...['x', 'y ', ' ', '\n', '\n', '  \n', '`c`', '[l](u)', '![i](u)', '[^n]', 'www.a.test '],
  ...[' @a ', ' #1 ', ':smile:', ' $m$ '],
]);

function documentsOf(names) {
  const name = oneOf(names);
  const tag = fc.oneof(
    { weight: 5, arbitrary: name.map((tag) => `<${tag}>`) },
    { weight: 3, arbitrary: name.map((tag) => `</${tag}>`) },
    fc.tuple(name, joined(attribute, 3), oneOf(['>', '/>'])).map((parts) => `<${parts.join('')}`),
  );
  const atom = fc.oneof(
    { weight: 9, arbitrary: tag },
    { weight: 5, arbitrary: markdownInline },
    debris,
  );
  const wrappers = [
    (text) => `*a${text}a*`,
    (text) => `**a${text}a**`,
    (text) => `~~a${text}a~~`,
    (text, target) => `[${text}](<${target}>)`,
    (text, target) => `![${text}](${target})`,
  ];
  const wrapped = (inner) =>
    fc.tuple(oneOf(wrappers), joined(inner, 3), url).map(([wrap, ...parts]) => wrap(...parts));
  const span = fc.oneof({ weight: 5, arbitrary: atom }, wrapped(fc.oneof(atom, wrapped(atom))));
  const line = joined(span, 7);
  const flat = line.map((text) => text.replaceAll('\n', ' '));
  const leaf = fc.oneof(
    { weight: 3, arbitrary: line },
    { weight: 2, arbitrary: line.map((text) => `x${text}`) },
    { weight: 3, arbitrary: joined(tag, 3, '\n') },
    flat.map((text) => `# ${text}`),
    fc.tuple(flat, flat).map(([head, cell]) => `| ${head} |\n| - |\n| ${cell} |`),
    oneOf(['***', '```\nc\n```', '[d]: u', '$$\nm\n$$', '> [!TIP]\n> <div><li>', '## h']),
  );
  const container = (inner) =>
    fc
      .tuple(
        oneOf(['> ', '- ', '- [x] ', '1. ', '[^n]: ']),
        fc.array(inner, { maxLength: 3 }),
        oneOf(['\n', '\n\n']),
      )
      .map(([marker, blocks, gap]) => {
        const indent = { '> ': '> ', '[^n]: ': '    ', '1. ': '   ' }[marker] ?? '  ';
        return marker + blocks.join(gap).replaceAll('\n', `\n${indent}`);
      });
  const block = fc.oneof(
    { weight: 2, arbitrary: leaf },
    container(fc.oneof(leaf, container(leaf))),
  );
  return joined(block, 6, '\n\n');
}

/** Most documents keep to a few tags that act on each other, so that they meet often. */
export const documents = fc.oneof(
  ...[...families, everyTag, ['a', 'img', 'source', 'video', 'q', 'input', 'code']].map(
    documentsOf,
  ),
);
