import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Markdown, Parser, parse, parseAsync, parseStream, toHtml } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { testCorpora } from '../../spec/corpus.ts';
import { specExamples } from '../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../spec/generated.ts';
import { builtIndex, thrownBy } from '../support.ts';

function expectSameHtml(markdown, options) {
  for (const sourcePositions of [false, true]) {
    const all = { ...options, sourcePositions };
    expect(toHtml(parse(markdown, all), all), markdown.slice(0, 500)).toBe(toHtml(markdown, all));
  }
}

describe('a parsed tree renders as its text does', () => {
  test('for every spec example', () => {
    for (const { markdown, options } of specExamples()) expectSameHtml(markdown, options);
  });

  test.each(testCorpora())('for the corpus $name', { timeout: 60_000 }, ({ documents }) => {
    for (const markdown of documents) expectSameHtml(markdown, { unsafe: true });
  });

  test('for generated documents, with any line ending, a BOM, NUL and lone surrogates', () => {
    const documents = generatedDocuments(gfmFragments, { inlines: ['\0', '\uD800', '\uFFFD'] });
    const property = fc.property(
      documents,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('', '\uFEFF'),
      fc.boolean(),
      (markdown, ending, mark, smart) => {
        const text = mark + markdown.slice(0, smart ? -1 : undefined).replaceAll('\n', ending);
        expectSameHtml(text, { unsafe: true, smart });
      },
    );
    fc.assert(property, { seed: 3, numRuns: 4000 });
  }, 60_000);
});

test('nodes have their fields, and definitions stay where they were written', () => {
  const markdown = [
    '[^n]: note\n',
    '## Hi &amp; *you*[^n]\n',
    '3) [x] [a][B] ![c](/d "e")\n',
    '[b]: /u\n',
    '| h |  i |\n|:-:|---|\n| 1\n',
    '~~~js x\ncode\n~~~',
  ].join('\n');
  const expected = b.document(
    b.footnoteDefinition('n', 'note'),
    b.heading(2, 'Hi & ', b.emphasis('you'), b.footnoteReference('n')),
    b.list(
      { ordered: true, start: 3, delimiter: ')' },
      b.item(
        { checked: true },
        b.link({ url: '/u', label: 'B', referenceType: 'full' }, 'a'),
        ' ',
        b.image({ url: '/d', title: 'e' }, 'c'),
      ),
    ),
    b.definition('b', '/u'),
    b.table([['h', 'i'], ['1']], { alignments: ['center', null] }),
    b.codeBlock('code\n', 'js x'),
  );
  expect(parse(markdown).equals(expected)).toBe(true);
});

test('a field has no NUL, lone surrogate or carriage return of the source', () => {
  expect(parse('a\0b\uD800c').textContent).toBe('a\uFFFDb\uFFFDc');
  expect(parse('```\ra\rb\r```').firstChild.literal).toBe('a\nb\n');
  expect(parse('<div>').firstChild.literal).toBe('<div>\n');
});

describe('input in pieces', () => {
  const text = '\uFEFF# é語😀\r\n\r\n[a]\r\nb\r\n\r\n[a]: /u\r\n';
  const expected = JSON.stringify(parse(text));

  test.each([
    ['a string', text],
    ['UTF-8', Buffer.from(text)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
  ])('%s may be cut anywhere', async (_, whole) => {
    const parser = new Parser();
    for (let cut = 0; cut <= whole.length; cut++) {
      const pieces = [whole.slice(0, cut), whole.slice(cut)];
      expect(JSON.stringify(parser.feed(pieces[0]).feed(pieces[1]).finish())).toBe(expected);
      expect(JSON.stringify(await parseStream(Readable.from(pieces)))).toBe(expected);
    }
    expect(JSON.stringify(await parseAsync(whole))).toBe(expected);
  });

  test('a buffer may be reused, and mixed with strings', () => {
    const buffer = Buffer.from('ab');
    const parser = new Parser().feed(buffer).feed('-');
    expect(parser.feed(buffer.fill('c')).finish().textContent).toBe('ab-cc');
  });

  test('a bad byte is reported at its offset in the whole', () => {
    const parser = new Parser().feed(Buffer.from('abc')).feed(Buffer.from([0x64, 0xff]));
    expect(thrownBy(() => parser.finish())).toMatchObject({ code: 'INVALID_ENCODING', offset: 4 });
    expect(parser.feed('next').finish().textContent).toBe('next');
  });

  test('an endless stream stops at maxInputBytes', async () => {
    function* endless() {
      for (;;) yield 'more ';
    }
    await expect(parseStream(endless(), { maxInputBytes: 100 })).rejects.toMatchObject({
      limit: 'maxInputBytes',
    });
  });

  test('what is no stream, or no chunk, is a TypeError', async () => {
    await expect(parseStream('text')).rejects.toThrow(/Invalid chunks/);
    await expect(parseStream([1])).rejects.toThrow(/Invalid chunk/);
  });

  test('a signal rejects', async () => {
    const signal = AbortSignal.abort('stop');
    await expect(parseStream(['a'], { signal })).rejects.toBe('stop');
    await expect(new Markdown().parseAsync('a', { signal })).rejects.toBe('stop');
  });
});

describe('limits', () => {
  test.each([
    ['maxDepth', '*'.repeat(50) + 'a'.concat('*'.repeat(50)), { maxDepth: 10 }],
    ['maxInputBytes', 'é'.repeat(6), { maxInputBytes: 10 }],
    ['maxMemoryBytes', '*a* '.repeat(1e5), { maxMemoryBytes: 2 ** 20 }],
    ['maxOutputBytes', `${'|a'.repeat(999)}\n${'|-'.repeat(999)}\n${'x\n'.repeat(999)}`, {}],
  ])('%s holds', async (limit, markdown, options) => {
    expect(thrownBy(() => parse(markdown, options))).toMatchObject({ limit });
    await expect(parseAsync(markdown, options)).rejects.toMatchObject({ limit });
  });

  test('100,000 levels parse and render', () => {
    const [markdown, options] = [`${'>'.repeat(1e5)}a`, { maxDepth: Infinity }];
    expect(toHtml(parse(markdown, options), options)).toBe(toHtml(markdown, options));
  });

  test('a tree that would fill the heap is an error', () => {
    const script = `const { parse } = await import('${builtIndex}');
      try { parse('*a*\\n\\n'.repeat(5e5)) } catch (error) { console.log(error.code) }`;
    const flags = ['--max-old-space-size=64', '--input-type=module', '-e', script];
    expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('LIMIT_EXCEEDED\n');
  });
});

// A URL or title that is no slice of the source is copied to memory that the next block reuses.
test.each([
  ['a URL with an ampersand', (text) => `[x](/?a&b=${text})`, (text) => [`/?a&b=${text}`, '']],
  ['an escaped title', (text) => `![x](u "\\"${text}")`, (text) => ['u', `"${text}`]],
  ['a bare link', (text) => `www.e.com/${text}`, (text) => [`http://www.e.com/${text}`, '']],
])('%s is not taken for another of its length', (_, write, fields) => {
  const texts = ['A', 'B', 'C'].map((letter) => letter.repeat(200));
  const links = [...parse(texts.map(write).join('\n\n')).findAll(['link', 'image'])];
  expect(links.map(({ url, title }) => [url, title])).toEqual(texts.map(fields));
});
