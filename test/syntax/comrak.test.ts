import { markdownToHTML } from 'comrak';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';
import { differences } from './comrak-differences.ts';
import { runs } from './support.ts';

const ours = (text, options) => toHtml(text, { preset: 'commonmark', unsafe: true, ...options });

function theirs(text, options) {
  const { wikilinks, relaxedTasklist, relaxedAutolinks, ignoreSetext, defaultInfoString } = options;
  const { ignoreEmptyLinks, escapedCharSpans } = options;
  const defined = (group) => JSON.parse(JSON.stringify(group));
  return markdownToHTML(text, {
    extension: {
      ...options,
      wikilinksTitleAfterPipe: wikilinks === true,
      wikilinksTitleBeforePipe: wikilinks === 'titleBeforePipe',
    },
    parse: defined({
      relaxedTasklistMatching: relaxedTasklist,
      relaxedAutolinks,
      ignoreSetext,
      defaultInfoString,
    }),
    render: defined({ unsafe: true, ignoreEmptyLinks, escapedCharSpans }),
  });
}

/** The parsers also differ on some input that has none of the optional syntax. */
function agreeOnGfm(text, { tasklist = false, greentext }) {
  let plain = tasklist ? text.replace(/\[[^\] \n]\]/gu, '[x]') : text;
  if (greentext) plain = plain.replace(/>(?![ \t])/g, 'a');
  return ours(plain, { tasklist }) === theirs(plain, { tasklist });
}

const on = (...names) => Object.fromEntries(names.map((name) => [name, true]));
const inlines = [
  'a',
  'b',
  ' ',
  ' ',
  '*',
  '**',
  '_',
  '(',
  ')',
  '.',
  '\n',
  '[',
  ']',
  '](u)',
  '`',
  '\\',
];
const blocks = [
  'a',
  'b',
  '\n',
  '\n',
  '\n\n',
  ' ',
  '  ',
  '\t',
  '> ',
  '- ',
  '# ',
  '```',
  '---',
  '1. ',
];
const cjk = ['。', '語', '「', '(', '한', '\uFE00', '\uFE01', '😀', '”', 'ｱ', '\u{E0100}'];

/** Options, examples, and the pieces that more are made from. */
const cases = [
  [on('superscript'), ['x^2^', 'a^^b^^', 'x^-1^', '^ a^', '*a^*b^'], [...inlines, '^', '^', '^^']],
  [on('subscript'), ['H~2~O', '~~a~~', 'x~-1~', '~a~~'], [...inlines, '~', '~', '~']],
  [on('subscript', 'strikethrough'), ['~~a~b~c~~', '~~a~ b~~'], [...inlines, '~', '~', '~~']],
  [on('underline'), ['__a__', '___a___', '**__a__**', 'a__b__'], [...inlines, '__', '__']],
  [on('spoiler'), ['||a||', '|a|', '||||a||||', '|| a||'], [...inlines, '||', '||', '||', '|']],
  [
    on('spoiler', 'table'),
    ['a|b\n-|-\n||c||d|e', '|a|\n|-|\n| ||c|| |'],
    ['\n\na | b\n-|-\n', 'a', ' ', '||', '||', ' | '],
  ],
  [
    on('descriptionLists'),
    [
      'a\n: b\n: c',
      'a\n\n: b\n\n  c',
      'a\n: b\n\nc\n~ d',
      ': a',
      'a\n:b',
      '# a\n: b',
      'a\n: - b',
      '- a\n\n  : b\n- c',
    ],
    [...blocks, '\n: ', '\n: ', '\n\n: ', '~ '],
  ],
  [
    on('multilineBlockQuotes'),
    [
      '>>>\na\n\nb',
      '>>>>\n>>>\na\n>>>\n>>>>\nb',
      '>>> a',
      ' >>>\n  a\n >>>',
      '- >>>\n  a\nb',
      '- >>>\n  a\n\n  >>>\n- b',
    ],
    [...blocks, '>>>\n', '\n>>>\n', '>>>>\n'],
  ],
  [on('greentext'), ['>a', '> a\nb', '> a\n>b', '>> a', '>\ta'], [...blocks, '>', '\n>']],
  [
    on('wikilinks'),
    ['[[a]]', '[[ a b | *c* ]]', '[[a|b|c]]', '[[a\\|b]]', '[x [[a]]](u)', '![[a]]'],
    [...inlines, '[[', '[[', ']]', ']]', '|', '&amp;'],
  ],
  [{ wikilinks: 'titleBeforePipe' }, ['[[a|b]]'], ['a', 'b', ' ', '[[', '|', ']]', '[[a|b]]']],
  [
    on('cjkFriendlyEmphasis', 'strikethrough'),
    ['**注意。**次へ', 'これは**「a」**です', '~~注意。~~次', 'a**(b)**c'],
    ['a', ' ', '*', '**', '**', '_', '~~', ...cjk],
  ],
  [
    on('relaxedTasklist', 'tasklist'),
    ['- [?] a', '- [é] a', '- [ab] a', '- []] a'],
    ['- ', '- [', '- [?] ', '[', ']', '] ', 'a', 'x', 'é', ' ', '\n', '*'],
  ],
  [
    on('relaxedAutolinks', 'autolink'),
    ['foo://a.b', '[http://a.b]', '{http://a.b}', '[www.a.b]', 'http://a.b/[c]', 'file:///a'],
    [...inlines, ' http://a.b', ' x://a', ' www.a.b', '{', '} ', '] ', '/'],
  ],
  [on('ignoreSetext'), ['a\n===', 'a\n---'], [...blocks, '\n===', '\n-']],
  [
    on('ignoreEmptyLinks'),
    ['[](u)', '[ ](u)', '![](u)'],
    [...inlines, '[', '![', '\n\n[a]: u\n\n'],
  ],
  [on('escapedCharSpans'), ['\\*a\\&', '![\\*](u)', '`\\*`'], [...inlines, '\\*', '![', '&']],
  [{ defaultInfoString: 'js' }, ['```\na\n', '    a\n', '```c\na\n'], [...blocks, '```\n', '~~~']],
  [
    on('superscript', 'subscript', 'strikethrough', 'underline', 'spoiler', 'escapedCharSpans'),
    ['||__a^b~c~^__||'],
    ['a', ' ', '^', '~', '~~', '__', '||', '*', '.', '\\^'],
  ],
  [
    on('descriptionLists', 'multilineBlockQuotes', 'greentext', 'ignoreSetext'),
    ['>>>\na\n: b\n>c\n>>>'],
    ['a', 'a', '\n', '\n\n', '\n: ', '\n>>>\n', '\n>a', '\n> ', '\n==='],
  ],
];

describe.each(cases)('with %j', (options, examples, pieces) => {
  test('the examples are as in comrak', () => {
    for (const text of examples) expect(ours(text, options), text).toBe(theirs(text, options));
  });

  test('generated input differs only as is listed', () => {
    const texts = fc
      .array(fc.constantFrom(...pieces), { minLength: 2, maxLength: 12 })
      .map((parts) => `${parts.join('')}\n`);
    let excused = 0;
    const holds = (text) => {
      const [actual, expected] = [ours(text, options), theirs(text, options)];
      if (actual === expected) return;
      const isListed = differences.some(([name, pattern]) => options[name] && pattern.test(text));
      if (!isListed && agreeOnGfm(text, options)) expect(actual).toBe(expected);
      excused++;
    };
    fc.assert(fc.property(texts, holds), runs);
    expect(excused).toBeLessThan(runs.numRuns / 10);
  });
});

test.each(differences)('%s differs on %s', (name, pattern, text, html) => {
  const options = on(name, 'tasklist', 'autolink', 'alerts', 'strikethrough', 'table');
  const [actual, other] = [ours, theirs].map((render) => render(`${text}\n`, options));
  expect(text).toMatch(pattern);
  expect(actual).toContain(html);
  expect(other).not.toContain(html);
});
