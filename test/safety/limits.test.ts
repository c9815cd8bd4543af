import { describe, expect, test } from 'vitest';
import * as library from '../../lib/index.ts';
import { toMdast } from '../../lib/tools/mdast/index.ts';
import { merge } from '../../lib/tools/merge/index.ts';
import { thrownBy } from '../support.ts';
import { isSanitized, printing, runScript } from './support.ts';

const cmarkly = { ...library };
const calls = ['toHtml', 'toText', 'toXml', 'toLatex', 'toMan', 'toMarkdown', 'parse'];
const wideTable = (n) => `${'|a'.repeat(n)}\n${'|-'.repeat(n)}\n${'x\n'.repeat(n)}\n`;

// If the work were done before the limit was looked at, the call would run out of this memory first.
describe.each([
  ['maxInputBytes', 'a'.repeat(1e7), { maxInputBytes: 1000 }],
  ['maxDepth', '>'.repeat(2e5), {}],
  ['maxDepth', '- '.repeat(2e5).concat('a'), {}],
  ['maxOutputBytes', wideTable(700), { maxOutputBytes: 1e5 }],
  // Each table is within the limit by itself.
  ['maxOutputBytes', wideTable(50).repeat(500), { maxOutputBytes: 1e5 }],
])('%s refuses before the work is done (%#)', (limit, markdown, options) => {
  test.each(calls)('%s', (call) => {
    const all = { ...options, maxMemoryBytes: 8 * 2 ** 20 };
    expect(thrownBy(() => cmarkly[call](markdown, all))).toMatchObject({ limit });
  });
});

// An escape keeps the URL from being a part of the source.
describe.each(['u', '\\_'])('references that would expand to gigabytes (%s)', (part) => {
  const markdown = `[a b]: https://${part.repeat(5e4)}\n\n${'[a b] [A  b] '.repeat(1e4)}`;
  const options = { maxMemoryBytes: 256 * 2 ** 20 };
  const refusal = {
    limit: 'maxOutputBytes',
    message: expect.stringContaining(` ${2 ** 20 + 100 * markdown.length} bytes`),
  };

  test.each(['toHtml', 'toXml', 'toLatex', 'toMan'])(
    'stop %s of text and of a tree alike',
    (call) => {
      for (const input of [markdown, cmarkly.parse(markdown, options)]) {
        expect(thrownBy(() => cmarkly[call](input, options))).toMatchObject(refusal);
      }
    },
  );

  test.each([
    { highlight: () => undefined },
    { rewriteUrl: (url) => url },
    { render: { paragraph: () => undefined } },
  ])('stop HTML with %o', (hooks) => {
    expect(thrownBy(() => cmarkly.toHtml(markdown, { ...options, ...hooks }))).toMatchObject(
      refusal,
    );
  });

  test('stop toJSON, and stay references in Markdown, mdast and a merge', () => {
    const tree = cmarkly.parse(markdown, options);
    expect(thrownBy(() => tree.toJSON())).toMatchObject(refusal);
    expect(cmarkly.toMarkdown(tree).length).toBeLessThan(2 * markdown.length);
    expect(count(JSON.stringify(toMdast(tree)), 'https:')).toBe(1);
    tree.find('link').before('c ');
    expect(
      cmarkly.toMarkdown(tree, { preserve: true }) === markdown.replace('\n\n', '\n\nc '),
    ).toBe(true);
    expect(merge(markdown, markdown).text === markdown).toBe(true);
  });
});

test('a link that was edited stops sharing its URL, and what was added raises the limit', () => {
  const url = `/${'u'.repeat(200)}`;
  const tree = cmarkly.parse(`[a] [a] [a]\n\n[a]: ${url}`);
  tree.findAll('link')[1].url = `${url}v`;
  expect(cmarkly.toHtml(tree).match(/(?<=href=")[^"]*/g)).toEqual([url, `${url}v`, url]);
  tree.find('text').literal = 'b'.repeat(5e6);
  expect(count(cmarkly.toHtml(tree), 'b'.repeat(5e6))).toBe(1);
});

test('any maxMemoryBytes gives the right result or an error, and a working next call', () => {
  const markdown = `# a :smile:\n\n${'- [b](c) *d* <kbd>e</kbd> f@g.hi\n  j\n'.repeat(300)}`;
  const preset = 'github-file';
  const expected = cmarkly.toHtml(markdown, { preset });
  const outcomes = new Set();
  for (let maxMemoryBytes = 0; maxMemoryBytes < 2 ** 21; maxMemoryBytes += 9973) {
    try {
      outcomes.add(cmarkly.toHtml(markdown, { preset, maxMemoryBytes }));
    } catch (error) {
      outcomes.add(error.limit);
    }
  }
  expect([...outcomes]).toEqual(['maxMemoryBytes', expected]);
});

const count = (output, part) => output.split(part).length - 1;

function depthOf(document) {
  let [depth, deepest] = [0, 0];
  for (const { node, entering } of document.events()) {
    if (node.firstChild !== null) depth += entering ? 1 : -1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

// Each has what stands in the HTML for a level, how often, and the tree's depth.
describe.each([
  ['quotes', `${'>'.repeat(1e5)}§`, '<blockquote>', 1e5, 1e5 + 2],
  ['lists', `${'- '.repeat(5e4)}§`, '<li>', 5e4, 1e5 + 2],
  ['footnotes', `§[^a]\n\n${'[^a]:'.repeat(1e5)}b`, '<li ', 1, 1e5 + 2],
  ['emphasis', `${'*a **b '.repeat(5e4)}§${' d** e*'.repeat(5e4)}`, '<em>', 5e4, 1e5 + 2],
  ['images', `${'!['.repeat(1e5)}§${'](b)'.repeat(1e5)}`, '<img ', 1, 1e5 + 2],
])('100,000 levels of %s overflow no stack', (_, markdown, tag, tags, depth) => {
  const options = { maxDepth: Infinity, maxOutputBytes: 5e7 };
  test.skipIf(isSanitized).each(calls)('%s', (call) => {
    expect(thrownBy(() => cmarkly[call](markdown)).limit).toBe('maxDepth');
    const result = cmarkly[call](markdown, options);
    if (call === 'parse') expect(depthOf(result)).toBe(depth);
    else if (call === 'toMarkdown') expect(depthOf(cmarkly.parse(result, options))).toBe(depth);
    else expect(count(result, call === 'toMan' ? /§|u00A7/ : '§')).toBe(1);
    if (call === 'toHtml') expect(count(result, tag)).toBe(tags);
  });
});

describe.skipIf(isSanitized)('in a process of its own', () => {
  test('output past the longest string is an error', () => {
    const body = `const text = '[a]: /' + 'u'.repeat(1e6) + '\\n\\n' + '[a] '.repeat(540);
      try { cmarkly.toHtml(text, { maxOutputBytes: Infinity }) }
      catch (error) { console.log(error.code, /toHtmlBuffer/.test(error.message)) }`;
    expect(runScript(body)).toEqual(printing('LIMIT_EXCEEDED true'));
  });

  test.skipIf(process.platform !== 'linux')('a system out of memory is an error', () => {
    const body = `import { execFileSync } from 'node:child_process';
      import { readFileSync } from 'node:fs';
      const text = Buffer.from('- a\\n'.repeat(4e6));
      await cmarkly.toHtmlAsync('a');
      const kilobytes = Number(/VmSize:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
      if (cmarkly.versions.engine === 'native') execFileSync('prlimit', ['--pid', process.pid, '--as=' + (kilobytes + 400_000) * 1024]);
      for (const call of [cmarkly.toHtml, cmarkly.toHtmlAsync]) {
        try { await call(text) } catch (error) { console.log(/too little free memory/.test(error.message)) }
      }
      console.log(cmarkly.toHtml('a'));`;
    // WebAssembly reserves its addresses at the start, so it gets a limit of its own: 400 MB.
    expect(runScript(body, ['--wasm-max-mem-pages=6100'])).toEqual(
      printing('true\ntrue\n<p>a</p>'),
    );
  });

  test.skipIf(cmarkly.versions.engine !== 'native')(
    'a result that cannot be allocated is an error',
    () => {
      const body = `const text = '*a* '.repeat(1e5);
      const fail = () => { throw new RangeError('Array buffer allocation failed') };
      globalThis.Int32Array = new Proxy(Int32Array, {
        construct: (type, given) => given[0] > 1e6 ? fail() : new type(...given),
      });
      for (const call of [cmarkly.parse, cmarkly.parseAsync]) {
        try { await call(text) } catch (error) { console.log(/too little free memory/.test(error.message)) }
      }`;
      expect(runScript(body)).toEqual(printing('true\ntrue'));
    },
  );

  test('a vm timeout ends the script and not the process', () => {
    const body = `import { runInNewContext } from 'node:vm';
      const large = 'a'.repeat(2e6);
      const spin = () => { for (;;); };
      const works = [
        () => cmarkly.toHtml('[a](b)', { rewriteUrl: spin }),
        () => cmarkly.toHtml('<a href="b">', { rewriteUrl: spin, rawHtml: 'sanitize' }),
        () => cmarkly.toHtml('a', { render: { text: spin } }),
        () => cmarkly.toHtml(large),
        () => cmarkly.toHtmlBuffer(large),
        () => cmarkly.toHtml(cmarkly.parse('*a* '.repeat(5000))),
        () => cmarkly.toHtml(large, { maxOutputBytes: 1 }),
      ];
      const codes = new Set();
      // A module that a timeout interrupts stays half loaded, whether it is Node's or one of ours.
      cmarkly.toHtml(cmarkly.parse(large));
      for (const work of works) for (let timeout = 1; timeout < 9; timeout++) {
        try { runInNewContext('for (;;) try { work() } catch {}', { work }, { timeout }) }
        catch (error) { codes.add(error.code) }
      }
      console.log(...codes, cmarkly.toHtml('a'));`;
    expect(runScript(body)).toEqual(printing('ERR_SCRIPT_EXECUTION_TIMEOUT <p>a</p>'));
  });

  /** Runs a script that prints JSON, in which `megabytes()` is resident memory after a collection. */
  function measureMemory(body) {
    const megabytes = `const pause = () => new Promise((resolve) => setTimeout(resolve, 50));
      const megabytes = async () => { gc(); gc(); await pause(); return process.memoryUsage.rss() / 2 ** 20 };`;
    // V8 would otherwise enlarge its young generation as it sees fit, by tens of megabytes.
    const flags = ['--expose-gc', '--max-semi-space-size=1'];
    const { stdout, ...ending } = runScript(`${megabytes}\n${body}`, flags);
    expect(ending).toEqual({ status: 0, signal: null, stderr: '' });
    return JSON.parse(stdout);
  }

  test('a million calls in one loop do not grow the process', () => {
    const growths = measureMemory(`const growths = [];
      for (let round = 0; round < 5; round++) {
        const before = await megabytes();
        for (let i = 0; i < 250_000; i++) cmarkly.toHtml('é *' + i + '* [a](b)');
        growths.push((await megabytes()) - before);
      }
      console.log(JSON.stringify(growths.slice(1)));`);
    // A leak shows in every round, and 16 bytes a call would be 3.8 MB. A single step up is no leak.
    const median = growths.toSorted((a, b) => a - b)[2];
    expect(median, `megabytes added by each round: ${growths}`).toBeLessThan(2);
  });

  test('memory falls back after a document of 50 MB', () => {
    const { peak, kept } = measureMemory(`
      const bytes = Buffer.alloc(5e7, 'Some *téxt* and [a link](/to/somewhere), on a line.\\n\\n');
      const before = await megabytes();
      cmarkly.toHtml(bytes, { invalidUtf8: 'replace' });
      await cmarkly.toHtmlAsync(bytes, { invalidUtf8: 'replace' });
      // Other threads hand the pages back, which on a busy machine may take a while.
      let kept = Infinity;
      for (let turn = 0; turn < 100 && kept >= 16; turn++) kept = (await megabytes()) - before;
      const peak = process.resourceUsage().maxRSS / 1024 - before;
      // The input is used last, so that freeing it cannot make up for memory that was kept.
      console.log(JSON.stringify({ peak, kept, input: bytes.length }));`);
    expect(peak, 'megabytes added at the peak').toBeGreaterThan(100);
    expect(kept, 'megabytes still held').toBeLessThan(16);
  });
});

test('smart quotes pair up without walking over the delimiters inside them again', () => {
  const count = 200_000;
  const html = cmarkly.toHtml(`${'"a *b '.repeat(count)}${'c" '.repeat(count)}`, { smart: true });
  expect(html === `<p>${'“a *b '.repeat(count)}${'c” '.repeat(count).trim()}</p>\n`).toBe(true);
});
