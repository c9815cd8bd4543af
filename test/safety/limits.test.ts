import { describe, expect, test } from 'vitest';
import * as library from '../../lib/index.ts';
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

test('maxOutputBytes stops references that would expand to gigabytes', () => {
  const markdown = `[a]: https://${'u'.repeat(1e5)}\n\n${'[a] '.repeat(5e4)}`;
  const options = { maxOutputBytes: 1e6, maxMemoryBytes: 64 * 2 ** 20 };
  for (const call of ['toHtml', 'toXml', 'toLatex', 'toMan']) {
    expect(thrownBy(() => cmarkly[call](markdown, options)).limit).toBe('maxOutputBytes');
  }
  const tree = cmarkly.parse(markdown, options);
  expect(thrownBy(() => cmarkly.toHtml(tree, options)).code).toBe('LIMIT_EXCEEDED');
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

describe.each([
  ['quotes', `${'>'.repeat(1e5)}a`],
  ['lists', `${'- '.repeat(5e4)}a`],
  ['footnotes', `[^a]\n\n${'[^a]:'.repeat(1e5)}a`],
  ['emphasis', `${'*a **b '.repeat(5e4)}c${' d** e*'.repeat(5e4)}`],
  ['images', `${'!['.repeat(1e5)}a${'](b)'.repeat(1e5)}`],
])('100,000 levels of %s overflow no stack', (_, markdown) => {
  const options = { maxDepth: Infinity, maxOutputBytes: 5e7 };
  test.skipIf(isSanitized).each(calls)('%s', (call) => {
    expect(thrownBy(() => cmarkly[call](markdown)).limit).toBe('maxDepth');
    try {
      expect(cmarkly[call](markdown, options)).toBeTruthy();
    } catch (error) {
      // Each line's indentation grows with the depth.
      expect(error.limit).toBe('maxOutputBytes');
    }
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
      const text = Buffer.from('*a* '.repeat(4e6));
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

  const megabytes =
    'const megabytes = () => { gc(); gc(); return process.memoryUsage.rss() / 2 ** 20 };';

  test('a million calls in one loop do not grow the process', () => {
    const body = `${megabytes}
      const run = (calls) => { for (let i = 0; i < calls; i++) cmarkly.toHtml('é *' + i + '* [a](b)') };
      run(2e5);
      const before = megabytes();
      run(1e6);
      console.log(megabytes() - before < 16);`;
    expect(runScript(body, ['--expose-gc'])).toEqual(printing('true'));
  });

  test('memory falls back after a document of 50 MB', () => {
    const body = `${megabytes}
      const bytes = Buffer.alloc(5e7, 'Some *téxt* and [a link](/to/somewhere), on a line.\\n\\n');
      const before = megabytes();
      cmarkly.toHtml(bytes, { invalidUtf8: 'replace' });
      await cmarkly.toHtmlAsync(bytes, { invalidUtf8: 'replace' });
      await new Promise((resolve) => setTimeout(resolve, 100));
      console.log(process.resourceUsage().maxRSS / 1024 - before > 100, megabytes() - before < 16);`;
    expect(runScript(body, ['--expose-gc'])).toEqual(printing('true true'));
  });
});

test('smart quotes pair up without walking over the delimiters inside them again', () => {
  const count = 200_000;
  const html = cmarkly.toHtml(`${'"a *b '.repeat(count)}${'c" '.repeat(count)}`, { smart: true });
  expect(html === `<p>${'“a *b '.repeat(count)}${'c” '.repeat(count).trim()}</p>\n`).toBe(true);
});
