import { describe, expect, test } from 'vitest';
import {
  excerpt,
  findSection,
  headings,
  Markdown,
  parse,
  toHtml,
  toMarkdown,
  toText,
} from '../../lib/index.ts';
import { toMdast } from '../../lib/tools/mdast/index.ts';

const preserve = { preserve: true };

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
    expect(excerpt(findSection(parse('# A\n\nb\n# C\n\nd'), 'C'))).toBe('C d');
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
