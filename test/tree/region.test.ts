import { describe, expect, test } from 'vitest';
import { findRegion, parse, toHtml, toMarkdown } from '../../lib/index.ts';
import { list } from '../../lib/tools/build/index.ts';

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
