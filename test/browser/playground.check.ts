// Needs "npm run build:wasm". SCREENSHOTS names a folder for the README's picture.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { launchChromium } from './chromium.ts';

const server = spawn(process.execPath, ['--import', 'tsx', 'scripts/playground.ts'], {
  cwd: fromRoot(),
  stdio: ['ignore', 'pipe', 'inherit'],
});
const started = once(server.stdout, 'data');
const problems = [];
let browser: Browser;
let page: Page;
let url: string;

beforeAll(async () => {
  [url] = /http\S+/.exec(String(await started));
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 820, height: 400 } });
  page.on('pageerror', (error) => problems.push(error));
  page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
});
beforeEach(() => page.goto(url));
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(async () => {
  server.kill();
  await browser?.close();
});

const type = (text) => page.getByLabel('Markdown').fill(text);
const open = (name) => page.getByRole('tab', { name }).click();
const shown = () => page.getByRole('tabpanel').textContent();

test("it opens with a preview in GitHub's styles", async () => {
  const border = await page
    .locator('.markdown-alert-tip')
    .evaluate((alert) => getComputedStyle(alert).borderLeftColor);
  expect(border).toBe('rgb(26, 127, 55)');
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'playground.png') });
});

test('the preview follows the typing, and runs no script', async () => {
  await type('');
  await page.keyboard.type('**é** <img src=x onerror=alert(1)>');
  expect(await page.locator('main strong').textContent()).toBe('é');
  expect(await page.locator('main img').getAttribute('onerror')).toBe(null);
});

test("the HTML is the server's, in each preset", async () => {
  const text = '# A :+1:\n~~b~~\nc <kbd>d</kbd>';
  await type(text);
  await open('HTML');
  const seen = new Set();
  for (const preset of await page.locator('option').allTextContents()) {
    await page.getByLabel('Preset').selectOption(preset);
    expect(await shown()).toBe(toHtml(text, { preset }));
    seen.add(await shown());
  }
  expect(seen.size).toBe(5);
});

test('while it streams, finished blocks keep their nodes and a selection', async () => {
  await type(`See [a].\n\nKeep **this** selected.\n\n${'- an item\n'.repeat(20)}\n[a]: /b\n`);
  const whole = await page.locator('article').innerHTML();
  // The page selects by itself, so that a slow machine cannot miss the moment.
  await page.evaluate(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[aria-busy=true] li')) return;
      observer.disconnect();
      window.selected = document.querySelector('strong');
      getSelection().selectAllChildren(window.selected);
    }).observe(document, { childList: true, subtree: true });
  });
  await page.getByRole('button', { name: 'Stream it' }).click();
  const selected = await page.waitForFunction(() => window.selected);
  await page.locator('[aria-busy=false]').waitFor();
  expect(await selected.evaluate((node) => node.isConnected)).toBe(true);
  expect(await page.evaluate(() => String(getSelection()))).toBe('this');
  expect(await page.locator('article').innerHTML()).toBe(whole);
});

test('the React tab streams, and a code block that is folded stays folded', async () => {
  await type(`~~~js\n${'let a;\n'.repeat(20)}~~~\n\nThe **end**.`);
  await open('React');
  await page.getByRole('button', { name: '▾ js' }).click();
  await page.locator('[aria-busy=false]').waitFor();
  expect(await page.locator('main button').textContent()).toBe('▸ js');
  expect(await page.locator('main strong').textContent()).toBe('end');
});

test('the tree is shown', async () => {
  await type('# a');
  await open('Tree');
  expect(JSON.parse(await shown()).children[0]).toMatchObject({ type: 'heading', level: 1 });
});

test('a limit is shown as its message, and the next text renders', async () => {
  await type('>'.repeat(2000));
  expect(await page.getByRole('alert').textContent()).toContain('maxDepth');
  await type('a');
  expect(await shown()).toBe('a\n');
});
