import { describe, expect, test } from 'vitest';
import {
  excerpt,
  findRegion,
  findSection,
  headings,
  Markdown,
  parse,
  tableOfContents,
  toHtml,
  toMarkdown,
  toText,
} from '../../lib/index.ts';
import { list } from '../../lib/tools/build/index.ts';
import { toMdast } from '../../lib/tools/mdast/index.ts';

const preserve = { preserve: true };

describe('findRegion', () => {
  const text = '# T\n<!--toc-->\n* old\n\n[a]: /a\n<!-- /toc -->\n\n[a]\n';

  test('gives what lies between the comments', () => {
    const region = findRegion(parse(text), 'toc', /^\/toc/);
    expect(region.nodes.map(({ type }) => type)).toEqual(['list', 'definition']);
    expect(region.source).toBe('* old\n\n[a]: /a');
    expect(region.position.start).toEqual({ line: 3, column: 1, offset: 15 });
    expect(findRegion(parse(text), '/toc', 'toc')).toBeNull();
    expect(findRegion(parse('`<!-- a -->` <!-- b -->'), 'a', 'b')).toBeNull();
  });

  test('replaces, and keeps a definition in use', () => {
    const document = parse(text);
    findRegion(document, 'toc', '/toc').replace(list('new'));
    expect(toMarkdown(document, preserve)).toBe(text.replace('old', 'new'));
  });

  test('can be empty, inline, and have equal comments', () => {
    const document = parse('Version <!-- v --><!-- v --> is __out__.\n');
    const region = findRegion(document, 'v', 'v');
    expect([region.source, toHtml(region)]).toEqual(['', '']);
    region.append('1.', '2');
    expect(toMarkdown(document, preserve)).toBe('Version <!-- v -->1.2<!-- v --> is __out__.\n');
    expect(toHtml(region)).toBe('1.2');
    region.remove();
    expect(document.textContent).toBe('Version  is out.');
    expect(() => region.nodes).toThrow('moved or removed');
  });

  test.each([
    ['<!-- a -->\n<p>x</p>\n<!-- b -->\n', 'starts on line 2 is part of that HTML'],
    ['<!-- a -->\n> <!-- b -->\n', 'not in the same block'],
  ])('refuses %j', (markdown, message) => {
    expect(() => findRegion(parse(markdown), 'a', 'b')).toThrow(message);
  });
});

describe('a section given to a renderer', () => {
  const own = 'Use\n---\n+ __b__[^2]\n\n\n<details>\n\nc\n\n</details>';
  const text = `\ufeff# Use\n\na[^1]\n\n${own}\n\n## Next\n\n[^1]: one\n[^2]: two\n`;
  const sectionOf = (document) => findSection(document, document.findAll('heading')[1]);

  test('is written as it is in its document, and is not moved', () => {
    const document = parse(text);
    const section = sectionOf(document);
    for (const options of [
      {},
      { preset: 'github-file' },
      { headingIds: true, sourcePositions: true },
    ]) {
      const html = toHtml(section, options);
      expect(html).toMatch(/Use[\s\S]*>2<\/a>[\s\S]*>c<\/p>/);
      expect(html).not.toContain('Next');
      expect(toHtml(document, options)).toContain(html);
    }
    expect(toText(findSection(parse('# A\n\nb\n# C'), 'A'))).toBe('A\n\nb\n');
    expect(new Markdown().toMarkdown(section)).toMatch(/^## Use\n\n- \*\*b\*\*\[\^2\]\n/);
    expect(toMdast(section).children.map(({ type }) => type)).toEqual([
      'heading',
      'list',
      'html',
      'paragraph',
      'html',
    ]);
    expect(excerpt(findSection(parse('# A\n\nb\n# C\n\nd'), 'C'))).toMatch(/^(C )?d$/);
    expect(headings(section)).toMatchObject([{ id: 'use-1' }]);
    expect(headings(section)[0].node).toBe(section.heading);
    expect(toMarkdown(document, preserve)).toBe(text);
  });

  test('hands hooks its own nodes', () => {
    const section = sectionOf(parse(text));
    const heading = (node) => (node === section.heading ? 'own' : 'a copy');
    expect(toHtml(section, { render: { heading } })).toMatch(/^own/);
  });

  test('keeps its source', () => {
    const section = sectionOf(parse(text));
    expect(section.source).toBe(own);
    expect(toMarkdown(section, preserve)).toBe(`${own}\n`);
    section.nodes[0].find('text').literal = 'new';
    expect(toMarkdown(section, preserve)).toBe(`${own.replace('__b__', '__new__')}\n`);
    expect(section.source).toBe(own);
  });
});

test('a marked heading is left out of the table of contents', () => {
  const text =
    '# A <!-- omit from toc -->\n## B\n<!-- omit in toc -->\n## C\n### D\n## `<!-- omit from toc -->`\n';
  expect(tableOfContents(text).children.map((item) => item.textContent)).toEqual([
    'B',
    'D',
    '<!-- omit from toc -->',
  ]);
  expect(headings(text)).toHaveLength(5);
});
