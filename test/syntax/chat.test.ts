// The chat preset, on what language models write.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { fromJSON, parse, toHtml, toMarkdown, toText, toXml } from '../../lib/index.ts';
import { IncrementalRenderer } from '../../lib/tools/incremental/index.ts';

const chat = { preset: 'chat' };
const partial = { ...chat, partial: true };
const formulasIn = (text, options = chat) =>
  parse(text, options)
    .findAll(({ type }) => type === 'math' || type === 'mathBlock')
    .map(({ literal }) => literal.trim());
const escaped = (text) => toHtml(text, { rawHtml: 'escape' });

describe('tags', () => {
  test.each([
    'It returns Promise<void>.',
    'Use List<String>, Box<B>, Vec<Input> or Array<a>.',
    'Wrap it in a <div> and end it with </span>.',
    'The <b> tag, an <img> and an <input type="text">.',
    'If a<b and c>d, swap.',
    'A <script>alert(1)</script> and <!-- a note -->.',
    'Write <?php echo 1 ?> there.',
  ])('%j is shown as it was typed', (text) => {
    expect(toHtml(text, chat)).toBe(escaped(text));
    expect(toHtml(`${text} `, partial)).toContain(escaped(text).slice(0, 20));
    expect(toText(text, chat)).toBe(`${text}\n`);
    expect(toHtml(parse(text, chat), chat)).toBe(escaped(text));
  });

  test.each([
    ['|a|\n|-|\n|b<br>c<BR/>d|', '<td>b<br />c<br />d</td>'],
    ['|a|\n|-|\n|<ul><li>b<li>c</ul>|', '<li>b</li><li>c</li>'],
    ['H<sub>2</sub>O <kbd onclick="go()">Esc</kbd>', 'H<sub>2</sub>O <kbd>Esc</kbd>'],
    ['<details open>\n\n*a*\n\n</details>', '<details open="">\n<p><em>a</em></p>\n</details>'],
    ['<div>\nMap<K> <!-- b\n</div>', 'Map&lt;K&gt; &lt;!-- b'],
    ['<think>\n**a**\n</think>', '<p>&lt;think&gt;\n<strong>a</strong>\n&lt;/think&gt;</p>'],
    ['<script> tags run code.\n\n- a', '<li>a</li>'],
    ['[a](javascript:b)', '<a href="">a</a>'],
  ])('%j has %j', (text, html) => expect(toHtml(text, chat)).toContain(html));

  test('an end tag of a block is text only if it closes nothing', () => {
    expect(toHtml('End it with </div>.', chat)).toBe('<p>End it with &lt;/div&gt;.</p>\n');
    expect(toHtml('<div>\n\nEnd.</div>', chat)).not.toContain('&lt;');
  });

  test('a tag that `sanitize` adds is markup', () => {
    const options = { ...chat, sanitize: { tags: ['abbr'] } };
    expect(toHtml('<abbr>a</abbr>', options)).toBe('<p><abbr>a</abbr></p>\n');
  });

  test('an element is open while its content arrives', () => {
    expect(toHtml('a <kbd>Es', partial)).toBe('<p>a <kbd>Es</kbd></p>\n');
  });
});

describe('math', () => {
  test.each([
    ['\\(x^2\\), \\[y\\], $z$ and $$w$$', ['x^2', 'y', 'z', 'w']],
    ['$2x$, $2 + 3$, the $n$th and 公式$x$是', ['2x', '2 + 3', 'n', 'x']],
    ['$$x = a\n+ b$$', ['x = a\n+ b']],
    ['So $$x\n=\n- b\n* c\n> 0$$ holds.', ['x\n=\n- b\n* c\n> 0']],
    ['\\[x = a \\\\[2pt]\n+ b\\]', ['x = a \\\\[2pt]\n+ b']],
    ['$$\\begin{a}\n-\n\\end{a}\n$$', ['\\begin{a}\n-\n\\end{a}']],
    ['> $$x\n> + b$$', ['x\n+ b']],
    ['$$a\n+ b$$ and $$c\n+ d$$', ['a\n+ b', 'c\n+ d']],
    ['`$$` then\n- `$$`', []],
  ])('%j has the formulas %j', (text, formulas) => {
    expect(formulasIn(text)).toEqual(formulas);
    expect(formulasIn(text.replaceAll('\n', '\r\n'))).toEqual(formulas);
    expect(formulasIn(toMarkdown(text, chat))).toEqual(formulas);
  });

  test.each([
    '1. Step:\n   $$\nx\n+ 1\n   $$\n2. Next',
    '1. Step:\n$$\nx\n+ 1\n$$\n2. Next',
    '1. Step:\n   \\[\nx\n+ 1\n\\]\n2. Next',
    '1. Step: $$x\n+ 1$$\n2. Next',
    '1. Step:\n   $$\n   x\n   + 1\n   $$\n2. Next',
  ])('the formula of %j stays in its item', (text) => {
    for (const each of [text, text.replaceAll('\n', '\r\n')]) {
      const [list, ...rest] = parse(each, chat).children;
      expect([formulasIn(each), rest]).toEqual([['x\n+ 1'], []]);
      expect(list.children.map((item) => item.textContent.replace(/\s/g, ''))).toEqual([
        'Step:x+1',
        'Next',
      ]);
    }
  });

  test.each([
    'It costs $5 to $10, or $5-$10, or $5/$6.',
    'From $5 or 6$, 10$-20$, and US$5-CA$ 6.',
    '价格是$5，或者6$。',
    'Set $HOME/$USER and pass $a,$b.',
    'Try Ann ($$) or Bo ($$).',
    '- Price: $$\n- Drinks: $$',
    '1. Ann: $$\n2. Bo: $$',
    'Only $$ here.\n\nAnd $$ there.',
    '| $$ | b |\n|---|---|\n| $$ | d |',
  ])('%j has none', (text) => expect(toHtml(text, chat)).toBe(toHtml(text)));

  test('with both kinds off, no line is kept', () => {
    const text = '$$a\n+ b$$\n\n\\[a\n+ b\\]';
    expect(toHtml(text, { ...chat, math: false, latexMath: false })).toBe(toHtml(text));
  });
});

test.each([
  ['~a~ and ~~b~~', '~a~ and <del>b</del>'],
  ['**重点。**继续', '<strong>重点。</strong>继续'],
  [
    '请打开**https://a.example/x**查看',
    '请打开<strong><a href="https://a.example/x">https://a.example/x</a></strong>查看',
  ],
])('%j is %j', (text, html) => expect(toHtml(text, chat)).toBe(`<p>${html}</p>\n`));

describe('incomplete', () => {
  const isOpenEnded = ({ type }) => ['codeBlock', 'math', 'mathBlock'].includes(type);

  test.each([
    ['```js\na', true],
    ['```js\na\n', true],
    ['```js\na\n``', true],
    ['```js\na\n```', false],
    ['> ```\n> a\n\nb', false],
    ['- ```\n  a', true],
    ['    a', true],
    ['```math\nx', true],
    ['$$\nx', true],
    ['$$\nx\n$$', false],
    ['\\[\nx\n', true],
    ['\\[\nx\n\\]', false],
    ['a $x^', true],
    ['a $x$', false],
    ['a \\(x', true],
    ['$$x\n+ b', true],
    ['1. a\n$$\nx', true],
  ])('in %j it is %j', (text, incomplete) => {
    const tree = parse(text, partial);
    expect(tree.find(isOpenEnded).incomplete).toBe(incomplete);
    const html = toHtml(text, partial);
    expect(html.includes(' data-incomplete=""')).toBe(incomplete);
    expect(toHtml(fromJSON(tree.toJSON()), chat)).toBe(html);
    expect(toXml(tree)).not.toContain('incomplete="false"');
    expect(JSON.stringify(tree).includes('incomplete')).toBe(incomplete);
    expect(toMarkdown(tree, chat)).toBe(toMarkdown(toMarkdown(tree, chat), chat));
    expect(toHtml(text, chat)).not.toContain('incomplete');
    expect(toHtml(text, { ...partial, markIncomplete: false })).not.toContain('incomplete');
  });

  test('highlight is told', () => {
    const highlight = vi.fn(() => undefined);
    for (const text of ['```js\na\n', '```js\na\n```']) toHtml(text, { highlight, partial: true });
    expect(highlight.mock.calls).toEqual([
      ['a\n', 'js', { info: 'js', incomplete: true }],
      ['a\n', 'js', { info: 'js', incomplete: false }],
    ]);
  });
});

test('a stream and a tree give what toHtml gives, on any mix of these', () => {
  const fragments = fc.constantFrom(
    ...['$$', '$', '\\[', '\\]', '\n', '\n', '\n\n', '\r\n', '+ b', '=', '- ', '1. ', '   ', '> '],
    ...['x', ' ', '`', '```', '| a ', '|', '|-', '<b>', '</b>', '<div>', '<T>', '<!--', '[1]', '5'],
  );
  const agree = (parts) => {
    const renderer = new IncrementalRenderer(chat);
    const blocks = [];
    const shown = (update) => {
      blocks.splice(update.from, blocks.length, ...update.blocks);
      return blocks.join('');
    };
    let text = '';
    for (const part of parts) {
      text += part;
      const html = toHtml(text, partial);
      expect(shown(renderer.feed(part))).toBe(html);
      expect(toHtml(parse(text, partial), chat)).toBe(html);
    }
    expect(shown(renderer.finish())).toBe(toHtml(text, chat));
  };
  fc.assert(fc.property(fc.array(fragments, { maxLength: 24, size: 'max' }), agree), {
    seed: 1,
    numRuns: 1500,
  });
});
