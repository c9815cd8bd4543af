import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { fromJSON, parse, toHtml, toLatex, toMan, toText, toXml } from '../../lib/index.ts';
import { rawHtmlFragments } from '../../spec/generated.ts';
import { elementsOf, faultsOf, surroundings } from '../render/sanitize/violations.ts';
import { allSyntax, combinations, documents, runs } from './support.ts';

const presets = fc.constantFrom('gfm', 'gfm', 'commonmark', 'github-file');
const options = fc.tuple(combinations, presets).map(([chosen, preset]) => ({ ...chosen, preset }));

function holds(check, texts = documents()) {
  fc.assert(fc.property(texts, options, check), runs);
}

/** How each type's source starts and ends. */
const shapes = {
  superscript: /^\^.*\^$/s,
  subscript: /^~.*~$/s,
  underline: /^__.*__$/s,
  spoiler: /^\|\|.*\|\|$/s,
  wikilink: /^\[\[.*\]\]$/s,
  escapedCharacter: /^\\{1,2}.$/,
  multilineBlockQuote: /^>>>/,
  containerDirective: /^:::/,
  leafDirective: /^::[^:]/,
  textDirective: /^:[^:]/,
  directiveLabel: /^\S(?:.*\S)?$/,
  inlineFootnote: /^\^\[.*\]$/s,
  descriptionDetails: /^[:~]/,
  descriptionTerm: /^\S(?:.*\S)?$/s,
};

describe('in any combination', () => {
  test('text, its tree and its JSON give the same output', () => {
    holds((text, chosen) => {
      const tree = parse(text, chosen);
      const restored = fromJSON(JSON.stringify(tree));
      expect(restored.equals(tree)).toBe(true);
      for (const write of [toHtml, toText, toLatex, toMan, toXml]) {
        expect(write(restored, chosen), write.name).toBe(write(text, chosen));
      }
    });
  });

  test.each(['\n', '\r\n'])('ranges nest and hold their markers, with %j', (lineEnd) => {
    holds((text, chosen) => {
      const tree = parse(text.replaceAll('\n', lineEnd), chosen);
      for (const node of tree.findAll(() => true)) {
        const { start, end } = node.position;
        const floor = node.previous?.position.end ?? node.parent.position.start;
        expect(start.offset, node.type).toBeGreaterThanOrEqual(floor.offset);
        expect(end.offset, node.type).toBeGreaterThanOrEqual(start.offset);
        expect(end.offset, node.type).toBeLessThanOrEqual(node.parent.position.end.offset);
        if (node.type in shapes) expect(node.source).toMatch(shapes[node.type]);
      }
    });
  });

  test('safe mode lets no script through', () => {
    holds((text, chosen) => {
      const html = toHtml(text, { ...chosen, rawHtml: 'omit' });
      for (const { tagName, attrs } of elementsOf(parseFragment(html))) {
        expect(tagName).not.toMatch(/^(?:script|style|i|b)$/);
        for (const { name, value } of attrs) {
          expect(name).not.toMatch(/^on/);
          if (name === 'href' || name === 'src') expect(value).not.toMatch(/^\s*javascript:/i);
        }
      }
    }, documents(rawHtmlFragments));
  });

  test('sanitized HTML is allowed and stays in its container', () => {
    const directive = ['data-directive', 'data-directive-attributes'];
    const writersOwn = {
      tags: ['u', 'mark', 'math-renderer'],
      attributes: {
        a: ['data-wikilink'],
        span: ['class', 'data-escaped-char', ...directive],
        div: directive,
        'math-renderer': ['class'],
        p: ['data-directive-label'],
      },
    };
    const check = (text, chosen, around) => {
      const html = toHtml(text, { ...chosen, rawHtml: 'sanitize' });
      expect(faultsOf(html, around, writersOwn), html).toEqual([]);
    };
    const pages = fc.constantFrom(...surroundings);
    const tags = { inlines: ['<u>', '</u>', '<span>', '</span>', '<sup>', '</sup>', '<dt>'] };
    fc.assert(fc.property(documents(rawHtmlFragments, tags), combinations, pages, check), runs);
  });

  test('no tree is deeper than maxDepth', () => {
    holds((text, chosen) => {
      const deepest = Math.max(...Array.from(parse(text, chosen).walk(), ({ depth }) => depth));
      if (deepest < 3) return;
      // The sanitizer does not read the blocks in an open comment.
      const limited = { ...chosen, rawHtml: 'omit', maxDepth: deepest - 2 };
      expect(() => parse(text, limited)).toThrow(/maxDepth/);
      expect(() => toHtml(text, limited)).toThrow(/maxDepth/);
    });
  });
});

describe('hostile input', () => {
  test.each([
    ['javascript://a.b/%0Aalert(1)', { relaxedAutolinks: true }],
    ['file:///etc/passwd', { relaxedAutolinks: true }],
    ['[[javascript:x]]', { wikilinks: true }],
    ['[[ JAVA&#115;cript\\:x |a]]', { wikilinks: true }],
    ['[[a|data:text/html,x]]', { wikilinks: 'titleBeforePipe' }],
  ])('%s has no destination', (text, chosen) => {
    expect(toHtml(text, chosen)).toContain('<a href=""');
    expect(toHtml(text, { ...chosen, rawHtml: 'sanitize' })).not.toMatch(/href="[^"]/);
    expect(toLatex(text, chosen)).not.toMatch(/\\(?:href|url)/);
  });

  test('defaultInfoString is escaped, and has one line', () => {
    expect(toHtml('```\na', { defaultInfoString: '"><b> "c', fullInfoString: true })).toBe(
      '<pre><code class="language-&quot;&gt;&lt;b&gt;" data-meta="&quot;c">a\n</code></pre>\n',
    );
    expect(() => toHtml('', { defaultInfoString: 'a\nb' })).toThrow(/one line/);
  });

  test.each([
    ['superscripts', `${'^a '.repeat(2000)}${'a^ '.repeat(2000)}`],
    ['spoilers', `${'||'.repeat(2000)}a${'||'.repeat(2000)}`],
    ['quotes', Array.from({ length: 1100 }, (_, at) => `${'>'.repeat(1200 - at)}\n`).join('')],
    ['details', Array.from({ length: 600 }, (_, at) => `${'  '.repeat(at)}: a\n`).join('')],
  ])('nested %s stop at maxDepth', (_name, text) => {
    expect(() => toHtml(`a\n${text}`, allSyntax)).toThrow(/maxDepth/);
  });

  test('a long defaultInfoString stops at maxOutputBytes', () => {
    const defaultInfoString = 'a'.repeat(10_000);
    expect(() => toHtml('```\n```\n'.repeat(1000), { defaultInfoString })).toThrow(
      /maxOutputBytes/,
    );
  });
});
