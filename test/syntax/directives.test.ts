import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import remarkDirective from 'remark-directive';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import * as cmarkly from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { fromMdast, toMdast } from '../../lib/tools/mdast/index.ts';
import { merge } from '../../lib/tools/merge/index.ts';
import { elementsOf } from '../render/sanitize/violations.ts';
import { runs } from './support.ts';

const { fromJSON, parse, toHtml, toMarkdown } = cmarkly;
const all = { directives: 'all' };

describe('beside mdast-util-directive', () => {
  const remark = unified().use(remarkParse).use(remarkDirective);
  const options = { ...all, preset: 'commonmark' };
  const joined = (pieces, maxLength) =>
    fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
  const label = joined(['a', ' ', '*b*', '`c`', '[d]', '\\]', '[', ':e[f]', '&amp;', '[g](h)'], 4);
  const attributes = joined(
    [
      ...['a', 'a=b', ' ', ' ', ' ', '#c', '.d', '.e', 'class=f', 'class', '2', '1=x', 'é:g.h'],
      ...['i="j k"', "l='\"'", 'm=""', '=', '"', 'n="&amp;&copy &#x41;&a;\\"', '{', ' \t'],
    ],
    6,
  );
  const name = fc.constantFrom('a', 'b-c', 'd_', '語', '10', 'e.f');
  const parts = fc
    .tuple(name, fc.option(label, { freq: 2 }), fc.option(attributes, { freq: 2 }))
    .map(
      ([own, text, list]) => own + (text === null ? '' : `[${text}]`) + (list ? `{${list}}` : ''),
    );
  const inline = fc.oneof(
    parts.map((it) => `:${it}`),
    fc.constantFrom('x', ' x ', ':', '\\:', '\nx', '`:a`', '*y*'),
  );
  const { block } = fc.letrec((tie) => ({
    block: fc.oneof(
      { maxDepth: 3 },
      fc.array(inline, { maxLength: 4 }).map((it) => `x ${it.join('')} x\n`),
      parts.map((it) => `::${it}`),
      fc.constantFrom('# a', '```\n::a\n```', '***'),
      fc
        .tuple(
          fc.constantFrom(':::', '::::', ':::::'),
          parts,
          fc.array(tie('block'), { maxLength: 3 }),
        )
        .map(([fence, opening, blocks]) => [fence + opening, ...blocks, fence].join('\n')),
    ),
  }));
  const documents = fc
    .tuple(fc.array(block, { minLength: 1, maxLength: 3 }), fc.constantFrom('', '', '> '))
    .map(([blocks, prefix]) => blocks.join('\n').replace(/^/gm, prefix))
    // Only we read a title.
    .filter((text) => !/^(?:> )?:{3,}[^\s[{]+[ \t]/m.test(text));

  /** remark takes the blank lines at the end of an unclosed container into its range. */
  function withoutOpenEnds(node, text) {
    const { start, end } = node.position;
    const source = text.slice(start.offset, end.offset);
    const isOpen = node.type === 'containerDirective' && !/^(:+)[^:].*\n[> ]*\1:*$/s.test(source);
    if (isOpen || node.type === 'blockquote') node.position = { start };
    for (const child of node.children ?? []) withoutOpenEnds(child, text);
    return node;
  }

  test('generated documents give the same tree, with the same positions', () => {
    let containers = 0;
    const check = (text) => {
      const ours = withoutOpenEnds(toMdast(text, options), text);
      const theirs = withoutOpenEnds(remark.parse(text), text);
      if (!isDeepStrictEqual(ours, theirs)) expect(ours).toEqual(theirs);
      if (ours.children[0].type === 'containerDirective') containers++;
      const tree = parse(text, options);
      expect(fromJSON(JSON.stringify(tree)).equals(tree)).toBe(true);
      expect(toHtml(fromMdast(remark.parse(text)), options)).toBe(toHtml(text, options));
      expect(toHtml(toMarkdown(tree), options)).toBe(toHtml(text, options));
    };
    fc.assert(fc.property(documents, check), runs);
    expect(containers).toBeGreaterThan(10);
  });

  test('its null attributes are left out', () => {
    const node = { type: 'leafDirective', name: 'a', children: [] };
    expect(fromMdast({ ...node, attributes: null }).attributes).toEqual({});
    expect(fromMdast({ ...node, attributes: { b: null, c: 'd' } }).attributes).toEqual({ c: 'd' });
    expect(() => fromMdast({ ...node, name: 'a b' })).toThrow(/leafDirective\.name/);
  });
});

describe('fields', () => {
  test('builders make the tree that the parser does', () => {
    const built = b.containerDirective(
      'a',
      { id: 'b' },
      b.directiveLabel('c'),
      b.leafDirective('d', 'e'),
      b.textDirective('f', { g: 'h "i"\n' }),
    );
    const markdown = ':::a[c]{#b}\n::d[e]\n\n:f{g=\'h "i"&#10;\'}\n:::\n';
    expect(toMarkdown(built)).toBe(markdown);
    expect(parse(markdown, all).firstChild.equals(built)).toBe(true);
  });

  test('what could not be written is refused', () => {
    const node = b.leafDirective('a', { b: 'c' });
    for (const name of ['', 'a b', 'a-', '"><script>']) {
      expect(() => Object.assign(node, { name })).toThrow(/leafDirective\.name/);
    }
    for (const attributes of [null, [], { a: 1 }, { 'a b': '' }, { '': '' }]) {
      expect(() => Object.assign(node, { attributes })).toThrow(/leafDirective\.attributes/);
    }
    expect(() => Object.assign(node.attributes, { b: 'd' })).toThrow(TypeError);
    expect(node.toJSON()).toMatchObject({ name: 'a', attributes: { b: 'c' } });
  });

  test('__proto__ is a name like any other', () => {
    const { attributes } = parse('::a{__proto__=b}', all).firstChild;
    expect(Object.entries(attributes)).toEqual([['__proto__', 'b']]);
  });

  test('a query can ask for an attribute', () => {
    const tree = parse('::a{#b}\n::c{#d gt=e}\n::f', all);
    expect(tree.find({ attributes: { id: 'd', gt: /e/ } }).name).toBe('c');
    expect(tree.findAll({ attributes: { constructor: () => true } })).toEqual([]);
  });

  test('hooks give a meaning', () => {
    const render = {
      containerDirective: ({ attributes }, { children }) =>
        `<details${'open' in attributes ? ' open' : ''}>${children}</details>`,
      directiveLabel: (_, { children }) => `<summary>${children}</summary>`,
      textDirective: ({ name }, { children }) =>
        name === 'kbd' ? `<kbd>${children}</kbd>` : undefined,
    };
    expect(toHtml('::: details *a* {open}\n:kbd[b]\n:::', { ...all, render })).toBe(
      '<details open><summary><em>a</em></summary><p><kbd>b</kbd></p>\n</details>',
    );
  });
});

describe('writing', () => {
  test.each([
    '::: tip A `]` *title* {open}\nb\n:::\n',
    ':::tip Title\n:::\n',
    '::::: a\n:::b[]\n:::\n:::::\n',
    '- > a\n  :::b\n  c\n  :::\n  d\n',
    'a\n\\::b \\:c d\\::e :f{}g :h[i]{}{j}\n',
    ':a[b \\] c] :d[[e](f) www.g.hi]\n',
    '| :a[b\\|c] |\n| --- |\n',
  ])('%j stays as it is', (markdown) => {
    expect(toMarkdown(markdown, all)).toBe(markdown);
  });

  const set = (type, fields) => (tree) => Object.assign(tree.find(type), fields);

  test.each([
    [set('containerDirective', { name: 'b' }), '::: b _T_\r\n\r\n* c\r\n\r\n:::\r\n'],
    [set('text', { literal: 'U' }), '::: a  _U_\r\n\r\n* c\r\n\r\n:::\r\n'],
    [
      (it) => it.find('list').after(b.paragraph('d')),
      '::: a  _T_\r\n\r\n* c\r\n\r\nd\r\n\r\n:::\r\n',
    ],
    [(it) => it.find('directiveLabel').remove(), '::: a\r\n* c\r\n:::\r\n'],
    [
      (it) => it.find('list').after(b.containerDirective('d')),
      ':::: a _T_\r\n* c\r\n\r\n:::d\r\n:::\r\n::::\r\n',
    ],
  ])('an edit changes little else: %#', (edit, expected) => {
    const tree = parse('::: a  _T_\r\n\r\n* c\r\n\r\n:::\r\n', all);
    edit(tree);
    expect(toMarkdown(tree, { preserve: true })).toBe(expected);
  });

  test('a label keeps its words where its markup cannot stand', () => {
    expect(toMarkdown(b.leafDirective('a', b.code(']'), '\\'))).toBe('::a[\\]\\\\]\n');
  });

  test('deep labels take no deep stack', () => {
    let node = b.textDirective('a', 'word');
    for (let depth = 0; depth < 5000; depth++) node = b.textDirective('a', node);
    expect(toMarkdown(node, { ...all, maxDepth: 6000 })).toContain('word');
  });

  test('merge closes a container before it adds to the end', () => {
    const { text: markdown } = merge('# A\n\n# B\n\nc\n', '# A\n\n::: tip T\nb\n', all);
    expect(parse(markdown, all).children.map(({ type }) => type)).toEqual([
      'heading',
      'containerDirective',
      'heading',
      'paragraph',
    ]);
  });
});

test('the other formats show the words', () => {
  const markdown = '::: tip Title\nAt 10:30 :kbd[key]\n\n::video[label]{#a}\n:::\n';
  expect(cmarkly.toText(markdown, all)).toBe('Title\n\nAt 10:30 key\n\nlabel\n');
  expect(cmarkly.toLatex(markdown, all)).toBe('\\textbf{Title}\n\nAt 10:30 key\n\nlabel\n');
  expect(cmarkly.toMan(markdown, all)).toMatch(
    /^\.PP\n\\f\[B\]Title.*\n\.PP\nAt 10:30 key\n\.PP\nlabel\n$/,
  );
  expect(cmarkly.toXml(markdown, all)).toContain(
    '<leaf_directive name="video" attributes="{&quot;id&quot;:&quot;a&quot;}">',
  );
});

describe("a stranger's directive", () => {
  test.each(['omit', 'sanitize'])('makes no tag or attribute of its own with %s', (rawHtml) => {
    const attributes = `{onclick=a() #b .c style="d" hx-get=/e f='"><img src=x>'}`;
    const html = toHtml(`:::script${attributes}\n::iframe${attributes}\n:img${attributes}`, {
      ...all,
      rawHtml,
    });
    const found = [...elementsOf(parseFragment(html))].map(({ tagName, attrs }) =>
      [tagName, ...attrs.map(({ name }) => name)].join(' '),
    );
    const data = 'data-directive data-directive-attributes';
    expect(found.sort()).toEqual([`div ${data}`, `div ${data}`, 'p', `span ${data}`]);
  });

  test('is not closed by raw HTML, and closes what that leaves open', () => {
    const html = toHtml(':::a\n</div><b>\n\nc :d[</span><i>e]\n:::\nf', {
      ...all,
      rawHtml: 'sanitize',
    });
    expect(html.replaceAll('\n', '')).toBe(
      '<div data-directive="a"><b><p>c <span data-directive="d"><i>e</i></span></p></b></div><p>f</p>',
    );
  });

  test('cannot be forged with raw HTML', () => {
    expect(toHtml('<div data-directive="a">', { ...all, rawHtml: 'sanitize' })).not.toContain(
      'data-',
    );
  });

  test('takes no memory for attributes that never close', () => {
    const html = toHtml(':a{.'.repeat(10_000), {
      ...all,
      maxMemoryBytes: 2 ** 24,
      maxOutputBytes: 2 ** 20,
    });
    expect(html).not.toContain('attributes');
  });

  test('is text beyond 32 containers', () => {
    const tree = parse(':::a\n'.repeat(34), all);
    expect(tree.findAll('containerDirective')).toHaveLength(32);
    expect(tree.textContent).toBe(':::a\n:::a');
  });
});

test('a bare name stays in plain words', () => {
  const options = { directives: 'all' };
  expect(cmarkly.excerpt('At 10:30 sharp', options)).toBe('At 10:30 sharp');
  expect(toHtml('![10:30](a)', options)).toContain('alt="10:30"');
  expect(cmarkly.headings('# At 10:30', options)).toMatchObject([
    { text: 'At 10:30', id: 'at-1030' },
  ]);
});
