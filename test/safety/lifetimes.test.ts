import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { parse, parseAsync, toHtml, toHtmlAsync, toHtmlBatch, toText } from '../../lib/index.ts';
import { builtIndex } from '../support.ts';
import { printing, runScript } from './support.ts';

const large = '*a* [b](c)\n\n'.repeat(2000);
const works = () => expect(toHtml('*a*')).toBe('<p><em>a</em></p>\n');

const busyWork = {
  'a render': 'for (;;) cmarkly.toHtml(large);',
  'a parse': 'for (;;) cmarkly.parse(large);',
  'a URL hook': 'cmarkly.toHtml(large, { rewriteUrl() { for (;;); } });',
  jobs: 'for (;;) await Promise.all([cmarkly.toHtmlAsync(large), cmarkly.parseAsync(large)]);',
  'a batch': 'for (;;) await cmarkly.toHtmlBatch(Array(20).fill(large));',
};

function startWorker(body) {
  const code = `import('${builtIndex}').then(async (cmarkly) => {
    const large = ${JSON.stringify(large)};
    require('node:worker_threads').parentPort.postMessage('started');
    ${body}
  });`;
  return new Worker(code, { eval: true });
}

describe('a worker thread', () => {
  test.each(Object.entries(busyWork))('can be terminated during %s', async (_, body) => {
    for (const delay of [0, 5, 20]) {
      const worker = startWorker(body);
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, delay));
      expect(await worker.terminate()).toBe(1);
      works();
    }
  });

  test.each([
    ['with jobs under way', 'cmarkly.toHtmlBatch(Array(20).fill(large)); process.exit(3);'],
    ['inside a hook', 'cmarkly.toHtml(large, { rewriteUrl: () => process.exit(3) });'],
  ])('can exit %s', async (_, body) => {
    expect(await once(startWorker(body), 'exit')).toEqual([3]);
    works();
  });
});

test.each([
  [
    'with jobs under way',
    'cmarkly.toHtmlBatch(Array(50).fill(text)); cmarkly.parseAsync(text); setTimeout(() => process.exit(3), 2);',
  ],
  ['inside a hook', 'cmarkly.toHtml(text, { rewriteUrl: () => process.exit(3) });'],
])('the process can exit %s', (_, body) => {
  const text = `const text = ':smile: [a](b)\\n\\n'.repeat(5000);`;
  expect(runScript(text + body.replace('fill(text))', 'fill(text), { emoji: true })'))).toEqual(
    printing('', 3),
  );
});

test('calls that are aborted at any moment leave the next ones right', async () => {
  const expected = toHtml(large);
  for (const turns of [0, 1, 2, 5]) {
    const controller = new AbortController();
    const { signal } = controller;
    const calls = [
      toHtmlAsync(large, { signal }),
      parseAsync(large, { signal }),
      toHtmlBatch(Array(30).fill(large), { signal }),
    ];
    const settled = Promise.allSettled(calls);
    for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
    controller.abort('stop');
    for (const outcome of await settled) expect(outcome.reason ?? 'stop').toBe('stop');
    expect(await toHtmlAsync(large)).toBe(expected);
  }
});

describe('a buffer', () => {
  const changes = {
    detached: (buffer) => structuredClone(buffer, { transfer: [buffer] }),
    shrunk: (buffer) => buffer.resize(1),
    grown: (buffer) => buffer.resize(buffer.maxByteLength),
  };
  function resizable() {
    const buffer = new ArrayBuffer(large.length, { maxByteLength: 2 * large.length });
    const bytes = new Uint8Array(buffer);
    bytes.set(Buffer.from(large));
    return bytes;
  }

  test.each(Object.entries(changes))('may be %s during a job or a hook', async (_, change) => {
    const expected = toHtml(large);
    const bytes = resizable();
    const jobs = Promise.all([
      toHtmlAsync(bytes),
      toHtmlBatch(Array(9).fill(bytes)),
      parseAsync(bytes),
    ]);
    change(bytes.buffer);
    const [html, batch, tree] = await jobs;
    expect([html, batch[8], toHtml(tree)]).toEqual([expected, expected, expected]);

    const again = resizable();
    let pending = true;
    function rewriteUrl() {
      if (pending) change(again.buffer);
      pending = false;
    }
    expect(toHtml(again, { rewriteUrl })).toBe(expected);
  });

  test('that an option getter detaches is a TypeError', () => {
    const bytes = resizable();
    const options = {
      get smart() {
        changes.detached(bytes.buffer);
        return true;
      },
    };
    expect(() => toHtml(bytes, options)).toThrow(/detached/);
  });
});

describe('hooks', () => {
  const markdown = '# a\n\n[b](c) <a href=d>e</a> ~f~ www.g.h\n\n```i\nj\n```\n\n# a';
  const withHook = {
    rewriteUrl: (hook) => ({ rewriteUrl: hook }),
    highlight: (hook) => ({ highlight: hook }),
    render: (hook) => ({ render: { link: hook } }),
    slug: (hook) => ({ headingIds: { slug: hook } }),
    'an option getter': (hook) =>
      Object.defineProperty({}, 'smart', { get: hook, enumerable: true }),
  };
  const render = (options) => toHtml(markdown, Object.assign(options, { preset: 'github-file' }));

  describe.each(Object.entries(withHook))('%s', (_, optionsWith) => {
    test.each([new Error('mine'), 'a string', null, undefined])('may throw %s', (thrown) => {
      const hook = () => {
        throw thrown;
      };
      let caught = 'nothing';
      try {
        render(optionsWith(hook));
      } catch (error) {
        caught = error;
      }
      expect(caught).toBe(thrown);
      works();
    });

    test('may call cmarkly again, with other options, and fail there', () => {
      function hook() {
        expect(toHtml('~x~ www.y.z', { preset: 'commonmark' })).toBe('<p>~x~ www.y.z</p>\n');
        expect(toText(parse('*k* '.repeat(999)))).toBe(`${'k '.repeat(998)}k\n`);
        expect(() => toHtml('>'.repeat(2000))).toThrow(/maxDepth/);
      }
      expect(render(optionsWith(hook))).toBe(render({}));
    });
  });

  test('that recurse without end give a RangeError', () => {
    const rewriteUrl = () => toHtml('[a](b)', { rewriteUrl });
    expect(rewriteUrl).toThrow(RangeError);
    works();
  });
});
