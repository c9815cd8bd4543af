// Tries the installed package in whichever runtime runs this file, so it needs no test runner.
// scripts/platforms/kit.ts puts it beside the package and examples.json.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import * as cmarkly from 'cmarkly';

const { parse, toHtml, toHtmlAsync, toHtmlBatch, toHtmlBuffer, versions } = cmarkly;
const require = createRequire(import.meta.url);
const examples = JSON.parse(readFileSync(new URL('examples.json', import.meta.url), 'utf8'));

// The first two are thrown from inside cmark-gfm's C.
const overLimits = [
  ['maxDepth', 10, `${'> '.repeat(20)}a`],
  ['maxMemoryBytes', 2 ** 20, '*a* '.repeat(1e5)],
  ['maxOutputBytes', 100, '"'.repeat(50)],
];
const words = 'Some long line of text, with é, € and 😀 in it: 1 < 2 &';
const line = { markdown: `${words} *a*\n\n`, html: `<p>${escapeHtml(words)} <em>a</em></p>\n` };

function escapeHtml(text) {
  return text.replace('&', '&amp;').replace('<', '&lt;');
}

function startWorker(body) {
  const code = `const { parentPort, workerData } = require('node:worker_threads');
    import(workerData.entry).then(async ({ toHtml, toHtmlBatch }) => { ${body} });`;
  const workerData = { entry: import.meta.resolve('cmarkly'), line, overLimits };
  return new Worker(code, { eval: true, workerData });
}

const checks = {
  async 'the addon, and not its stand-in'() {
    assert.equal(versions.engine, 'native');
  },

  async conformance() {
    assert.ok(examples.length > 1000);
    for (const { markdown, options, html } of examples) {
      assert.equal(toHtml(markdown, options), html, JSON.stringify(markdown));
      assert.equal(toHtmlBuffer(Buffer.from(markdown), options).toString(), html);
      assert.equal(toHtml(parse(markdown, options), options), html, JSON.stringify(markdown));
    }
  },

  async require() {
    assert.equal(require('cmarkly').toHtml, toHtml);
  },

  async 'limit errors'() {
    for (const call of [toHtml, parse, toHtmlAsync]) {
      for (const [limit, most, text] of overLimits.slice(0, call === parse ? 2 : 3)) {
        const expected = { code: 'LIMIT_EXCEEDED', limit };
        await assert.rejects(async () => call(text, { [limit]: most }), expected);
        assert.equal(toHtml(line.markdown), line.html);
      }
    }
  },

  async 'a document that outgrows its blocks of memory'() {
    assert.ok(toHtml(line.markdown.repeat(1e5)) === line.html.repeat(1e5));
  },

  async 'a batch'() {
    const inputs = Array.from({ length: 5000 }, (_, n) => (n % 50 ? line.markdown : '> > > a'));
    const expected = inputs.map((input) => (input === line.markdown ? line.html : 'maxDepth'));
    const onError = (error) => error.limit;
    assert.deepEqual(await toHtmlBatch(inputs, { maxDepth: 3, onError }), expected);
  },

  // Each thread frees its arena as it ends, so the second round would meet any damage.
  async 'worker threads'() {
    const body = `
      const seen = workerData.overLimits.map(([limit, most, text]) => {
        try { return toHtml(text, { [limit]: most }); } catch (error) { return error.limit; }
      });
      const batch = await toHtmlBatch(Array(500).fill(workerData.line.markdown));
      parentPort.postMessage([...seen, ...new Set(batch)]);`;
    const useWorker = async () => {
      const worker = startWorker(body);
      const [[seen], [code]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
      assert.deepEqual([seen, code], [[...overLimits.map(([limit]) => limit), line.html], 0]);
    };
    for (let round = 0; round < 2; round++) await Promise.all([useWorker(), useWorker()]);
  },

  async 'a worker that is ended in the middle of a batch'() {
    const worker = startWorker(`
      const batch = toHtmlBatch(Array(50).fill(workerData.line.markdown.repeat(2000)));
      parentPort.postMessage('started');
      await batch;`);
    await once(worker, 'message');
    await worker.terminate();
    assert.equal(await toHtmlAsync(line.markdown), line.html);
  },
};

for (const [name, check] of Object.entries(checks)) {
  console.log(`Checking ${name}`);
  await check();
}

const binary = Object.keys(require.cache).find((path) => path.endsWith('.node'));
console.log(`Passed with ${binary?.replaceAll('\\', '/').split('/cmarkly/').at(-1)}`);
console.log(`Vector level: ${versions.vectorLevel}`);
