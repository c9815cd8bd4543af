// cmarkly/react in Chromium. Needs "npm run build:wasm". SCREENSHOTS names a folder for pictures.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../scripts/support/files.ts';
import { replies } from '../parse/replies.ts';
import { recipe } from '../tools/hast/recipes.ts';
import { launchChromium } from './chromium.ts';

const problems = [];
let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(() => browser?.close());

async function newPage() {
  const page = await browser.newPage({ viewport: { width: 720, height: 480 } });
  page.on('pageerror', (error) => problems.push(error));
  page.on('console', (line) => /error|warning/.test(line.type()) && problems.push(line.text()));
  return page;
}

/** A page with React's development build, which warns, and with `show`, which renders at once. */
async function harness() {
  const contents = `import { createElement as h, StrictMode, useState } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot, hydrateRoot } from 'react-dom/client';
    import { renderToString } from 'react-dom/server';
    import Markdown from 'cmarkly/react';
    const renders = [];
    function codeBlock({ code }) {
      const [clicks, setClicks] = useState(0);
      renders.push(code);
      return h('button', { onClick: () => setClicks(clicks + 1) }, 'Clicks: ' + clicks);
    }
    const element = (text, streaming) => h(StrictMode, null,
      h(Markdown, { options: { preset: 'chat', images: { hosts: [] } }, components: { codeBlock }, streaming }, text));
    const newBox = () => document.body.appendChild(document.createElement('div'));
    function newRoot(served) {
      const box = Object.assign(newBox(), { innerHTML: served ? renderToString(element(...served)) : '' });
      let root;
      flushSync(() => {
        root = served ? hydrateRoot(box, element(...served), { onRecoverableError: console.error }) : createRoot(box);
      });
      return { box, show: (text, streaming) => flushSync(() => root.render(element(text, streaming))) };
    }
    Object.assign(globalThis, { newRoot, renders });`;
  const stdin = { contents, resolveDir: fromRoot() };
  const page = await newPage();
  await page.addScriptTag({
    content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text,
  });
  return page;
}

test('state and a selection survive the stream and its end, and finished blocks rest', async () => {
  const page = await harness();
  const start = 'Keep **this** selected, and see [a].\n\n```\none\n```\n\nMore';
  const text = `${start} text.\n\n<details>\n\n${'- an item\n'.repeat(9)}\n</details>\n\nA note[^1].\n\n[^1]: Here.\n`;
  await page.evaluate((start) => {
    globalThis.reply = newRoot();
    reply.show(start, true);
  }, start);
  await page.getByRole('button').click();
  const outcome = await page.evaluate(
    ([start, text]) => {
      getSelection().selectAllChildren(document.querySelector('strong'));
      renders.length = 0;
      for (let end = start.length; end <= text.length; end++) reply.show(text.slice(0, end), true);
      const rendersWhileStreaming = renders.length;
      reply.show(text, false);
      const { textContent } = document.querySelector('button');
      return { rendersWhileStreaming, textContent, selected: String(getSelection()) };
    },
    [start, text],
  );
  expect(outcome).toEqual({ rendersWhileStreaming: 0, textContent: 'Clicks: 1', selected: 'this' });
  expect(await page.locator('details li').count()).toBe(9);
  expect(await page.locator('.footnotes').textContent()).toContain('Here.');
});

test('a reply that is hydrated half way, or replaces another, ends as the plain page', async () => {
  const page = await harness();
  const pairs = await page.evaluate(async (replies) => {
    const reused = newRoot([replies[0].slice(0, 200), true]);
    await new Promise((resolve) => setTimeout(resolve, 100));
    return replies.map((text) => {
      for (let end = 200; end < text.length; end += 5) reused.show(text.slice(0, end), true);
      reused.show(text, false);
      const plain = newRoot();
      plain.show(text, false);
      return [reused.box.innerHTML, plain.box.innerHTML];
    });
  }, replies);
  for (const [streamed, plain] of pairs) expect(streamed).toBe(plain);
  expect(pairs[1][0]).toContain('<td style="text-align: right;">$5-$10</td>');
});

test("the guide's project shows its reply, with no KaTeX error in any frame and no image", async () => {
  const outer = mkdtempSync(join(tmpdir(), 'cmarkly-guide-'));
  onTestFinished(() => rmSync(outer, { recursive: true }));
  const cwd = join(outer, 'chat');
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  symlinkSync(fromRoot('node_modules'), join(outer, 'node_modules'), 'junction');
  symlinkSync(fromRoot(), join(cwd, 'node_modules/cmarkly'), 'junction');
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  for (const file of ['server.js', 'Reply.jsx', 'app.jsx']) {
    writeFileSync(join(cwd, file), recipe(file, 'docs/guides/chat-in-react.md'));
  }
  const loader = { '.woff2': 'dataurl', '.woff': 'empty', '.ttf': 'empty' };
  const flags = { bundle: true, format: 'esm', jsx: 'automatic', outdir: 'dist', loader };
  buildSync({ absWorkingDir: cwd, entryPoints: ['app.jsx'], ...flags });
  const server = spawn(process.execPath, ['server.js'], {
    cwd,
    env: { ...process.env, PORT: '0' },
  });
  onTestFinished(() => void server.kill());
  const url = String(await once(server.stdout, 'data')).trim();

  const page = await newPage();
  await page.route(
    (request) => !request.href.startsWith(url),
    (route) => problems.push(route.request().url()) && route.abort(),
  );
  await page.addInitScript(() => {
    globalThis.seen = new Set();
    new MutationObserver(() => {
      const { textContent = '' } = document.querySelector('main') ?? {};
      if (document.querySelector('.katex-error') || /\*\*|\|/.test(textContent)) seen.add('raw');
      if (textContent.includes('…')) seen.add('held back');
    }).observe(document, { childList: true, subtree: true, characterData: true });
  });
  await page.goto(url);
  await page.getByText('A chart').waitFor();
  expect(await page.evaluate(() => [...seen])).toEqual(['held back']);
  expect(await page.locator('.katex').count()).toBe(2);
  expect(await page.locator('td').allTextContents()).toEqual([
    'A tutor',
    'Promise<void>',
    '$20-$40an hour',
  ]);
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'chat-in-react.png') });
});
