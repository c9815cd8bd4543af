// V8 ends a process whose heap is full, so each group runs in one of its own, with a small heap.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { builtIndex } from '../support.ts';
import { isSanitized, printing, runScript } from './support.ts';

const smallHeap = ['--max-old-space-size=48'];
const prelude = `
  const load = (name) => import(new URL(name + '/index.js', '${builtIndex}'));
  const flat = (part, size) => Buffer.alloc(size, part).toString();
  const matter = (yaml) => '---\\n' + yaml + '\\n---\\n';
  // While one call is pending, Promise.all keeps the others' trees alive, even after it has rejected.
  const allOnceSettled = (calls) => Promise.allSettled(calls).then(() => Promise.all(calls));
  async function outcome(work) {
    try { await work(); return 'done' }
    catch (error) { return /heap.*--max-old-space-size/.test(error.message) ? 'refused' : error.message }
  }`;

const outcomes = (works) =>
  `${prelude}\nfor (const work of [${works.map((work) => `async () => ${work}`)}]) console.log(await outcome(work));`;

describe.skipIf(isSanitized)('a heap of 48 MB', () => {
  test.each([
    [
      'a long result',
      [
        `cmarkly.toHtml('~~~\\n' + flat('"', 1e7))`,
        `cmarkly.toHtmlAsync('~~~\\né€' + flat('"', 5e6))`,
        `cmarkly.toXml(flat('"', 1e7))`,
        `cmarkly.toHtmlBatch(Array(400).fill(flat('"', 3e4)))`,
        `cmarkly.toHtml(flat('[a](b) ', 3e6), { rewriteUrl: (url) => url + 'c' })`,
        `cmarkly.parse(Buffer.alloc(3e7, 'aaaaaaa€'))`,
      ],
    ],
    [
      'trees',
      [
        // A tree takes its heap when its nodes are first reached.
        `(await allOnceSettled([1, 2, 3, 4].map(() => cmarkly.parseAsync(flat('*a* ', 14e4))))).map((tree) => tree.firstChild.firstChild)`,
        `Array.from({ length: 9 }, () => cmarkly.parse(flat('*a* ', 14e4)).firstChild.firstChild)`,
        `cmarkly.parse(flat('*a* ', 14e4)).toJSON()`,
        `(await load('mdast')).toMdast(flat('*a* ', 14e4))`,
      ],
    ],
    [
      'Markdown',
      [
        `cmarkly.toMarkdown(cmarkly.parse(flat('T-1 ', 1e6)).replaceText('T', 'U*'), { preserve: true })`,
        `cmarkly.parse(flat('T-1 ', 1e6)).replaceText('T', () => cmarkly.fromJSON({ type: 'text', literal: 'U' }))`,
        `cmarkly.toMarkdown(cmarkly.parse(flat('*a*_b_ ', 15e4)).firstChild.extractChildren())`,
        `cmarkly.toMarkdown(cmarkly.parse(flat('\\\\*', 2e6)).firstChild.extractChildren())`,
        `(await load('merge')).merge(flat('- a\\n', 12e4), flat('- b\\n', 12e4))`,
      ],
    ],
    [
      'streams',
      [
        `{ const renderer = new (await load('incremental')).IncrementalRenderer();
          for (let count = 0; count < 200; count++) renderer.feed(flat('#\\n', 4000)); }`,
        `new (await load('incremental')).IncrementalRenderer().feed(flat('#\\n', 8e5))`,
      ],
    ],
    [
      'front matter',
      [
        `cmarkly.parse(matter('a: [' + flat('b,', 4e5) + ']'), { frontMatter: true }).firstChild.data`,
        `cmarkly.toHtml(matter('a:\\n' + flat('- b\\n', 4e5)), { frontMatter: 'table' })`,
      ],
    ],
  ])('refuses %s that it cannot hold, and takes the next call', (_, works) => {
    const script = outcomes([...works, `cmarkly.parse(flat('*a* ', 8e4))`]);
    const expected = [...works.map(() => 'refused'), 'done'];
    expect(runScript(script, smallHeap)).toEqual(printing(expected.join('\n')));
  });

  test('takes what it can hold, however much garbage came before', () => {
    const works = [
      ...Array(5).fill(`cmarkly.parse(flat('*a* ', 12e4))`),
      `cmarkly.toHtmlBuffer('~~~\\n' + flat('"', 1e7))`,
      `cmarkly.toMarkdown('~~~\\n' + flat('a\\n', 2e6))`,
      `cmarkly.parse(flat('\\n', 8e6) + 'a').lastChild.position`,
    ];
    // The guard collects garbage without exposing V8's `gc`.
    const script = `${outcomes(works)}
      console.log((await import('node:vm')).runInNewContext('typeof gc'));`;
    const expected = [...works.map(() => 'done'), 'undefined'];
    expect(runScript(script, smallHeap)).toEqual(printing(expected.join('\n')));
  });

  test.each([4, 192])('is judged alike in a worker with a young generation of %d MB', (young) => {
    const inWorker = `import * as cmarkly from '${builtIndex}';
      ${outcomes([`cmarkly.parse(flat('*a* ', 1e5))`, `cmarkly.parse(flat('*a* ', 6e5))`])}`;
    const body = `import { Worker } from 'node:worker_threads';
      new Worker(new URL(${JSON.stringify(`data:text/javascript,${encodeURIComponent(inWorker)}`)}), {
        execArgv: [],
        resourceLimits: { maxOldGenerationSizeMb: 48, maxYoungGenerationSizeMb: ${young} },
      });`;
    expect(runScript(body)).toEqual(printing('done\nrefused'));
  });

  const smallThenLarge = outcomes([
    `cmarkly.parse(flat('*a* ', 4e4))`,
    `cmarkly.parse(flat('*a* ', 6e5))`,
  ]);

  test.each([
    ['a quoted size', '--max-old-space-size="48"'],
    ['underscores', '--max_old_space_size=48'],
    ['an enlarged young generation', '--max-old-space-size=48 "--max_semi_space_size=100"'],
    ['a shrunken young generation', '--max-old-space-size=64 --max-semi-space-size=1'],
  ])('is noticed in NODE_OPTIONS with %s', (_, flags) => {
    vi.stubEnv('NODE_OPTIONS', flags);
    onTestFinished(vi.unstubAllEnvs);
    expect(runScript(smallThenLarge)).toEqual(printing('done\nrefused'));
  });

  test('is noticed in a worker that is not told the flags of its process', () => {
    const inWorker = `import * as cmarkly from '${builtIndex}'; ${smallThenLarge}`;
    const body = `import { Worker } from 'node:worker_threads';
      new Worker(new URL(${JSON.stringify(`data:text/javascript,${encodeURIComponent(inWorker)}`)}), { execArgv: [] });`;
    expect(runScript(body, smallHeap)).toEqual(printing('done\nrefused'));
  });
});
