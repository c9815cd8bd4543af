// Shows a README and a comment in Chromium. SCREENSHOTS names a folder for pictures of the page.

import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { createHighlighter } from 'shiki';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';
import { launchChromium } from './chromium.ts';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const styles = readFileSync(createRequire(import.meta.url).resolve('github-markdown-css'), 'utf8');
// The rules that docs/reference/github.md tells users to add.
const [, ownStyles] = /```css\n([^`]*)```/.exec(read('../../docs/reference/github.md'));
const dot =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';

const themes = { light: 'github-light', dark: 'github-dark' };
const shiki = await createHighlighter({ langs: ['js'], themes: Object.values(themes) });
const readme = toHtml(read('readme.md'), {
  preset: 'github-file',
  headingIds: { permalink: true },
  references: { baseUrl: '/', repository: 'own/repo' },
  emoji: { dot: '/dot.svg' },
  highlight: (code, lang) =>
    shiki.codeToHtml(code.trimEnd(), {
      lang,
      themes,
      defaultColor: 'light-dark()',
      tokenizeTimeLimit: 0,
    }),
});

function pageWith(options) {
  return `<!doctype html><meta charset="utf-8"><title>cmarkly</title>
<style>${styles}${ownStyles} html { color-scheme: light dark } body { margin: 0 } article { padding: 32px }</style>
<script>window.runs = 0; function ran() { window.runs++; }</script>
<main><article class="markdown-body">${readme}</article>
<article class="markdown-body" id="comment">${toHtml(read('comment.md'), options)}</article>
<footer class="markdown-body">After the comment</footer></main>`;
}

const comment = { preset: 'github-comment', idSuffix: 'c1' };
const files = {
  '/': ['text/html', pageWith(comment)],
  '/unsafe': ['text/html', pageWith({ ...comment, unsafe: true })],
  '/dot.svg': ['image/svg+xml', dot],
};
const server = createServer(({ url }, response) => {
  const [type, body] = files[url] ?? ['text/plain'];
  response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
});

let browser: Browser;
let page: Page;
const open = (path) => page.goto(`http://127.0.0.1:${server.address().port}${path}`);

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 800, height: 400 } });
});
beforeEach(() => open('/'));
afterAll(async () => {
  await browser?.close();
  server.close();
});

/** Clicks a link, and gives the text of what it brought into view. */
async function follow(link) {
  await link.click();
  const target = page.locator(':target');
  const { y, height } = await target.boundingBox();
  expect(y + height).toBeGreaterThan(0);
  expect(y).toBeLessThan(page.viewportSize().height);
  return target.innerText();
}

test('a link to a heading jumps, and so does a permalink', async () => {
  expect(await follow(page.getByText('Jump to the end'))).toBe('The café');
  await page.locator('h2').first().hover();
  expect(await follow(page.locator('h2 .anchor').first())).toBe('Tasks and tables');
});

test('each footnote link jumps to its own note, and back', async () => {
  for (const [index, note] of ['A footnote.', "The comment's footnote."].entries()) {
    const article = page.locator('article').nth(index);
    expect(await follow(article.locator('[data-footnote-ref]'))).toContain(note);
    await follow(article.locator('[data-footnote-backref]'));
    expect(await article.locator('[data-footnote-ref]:target').count()).toBe(1);
  }
});

test('details open', async () => {
  const hidden = page.getByText('Hidden Markdown.');
  expect(await hidden.isVisible()).toBe(false);
  await page.locator('summary').click();
  expect(await hidden.isVisible()).toBe(true);
});

test('no script runs, and the comment stays in its box', async () => {
  for (const name of ['Raw link', 'Markdown link']) {
    expect(await page.getByText(name).evaluate((link) => link.protocol)).not.toBe('javascript:');
  }
  expect(await page.evaluate('runs')).toBe(0);
  expect(await page.locator('main > #comment + footer').count()).toBe(1);
  expect(await page.locator('#comment').innerText()).toContain('Left open');

  // With unsafe, the same comment does both.
  await open('/unsafe');
  expect(await page.evaluate('runs')).toBeGreaterThan(0);
  expect(await page.locator('main > #comment + footer').count()).toBe(0);
});

test.each(['light', 'dark'])("GitHub's style sheet fits the markup: %s", async (colorScheme) => {
  await page.emulateMedia({ colorScheme });
  const stylesOf = (selector, name) =>
    page
      .locator(selector)
      .evaluateAll((all, key) => all.map((one) => getComputedStyle(one)[key]), name);
  const colors = await stylesOf('.markdown-alert-title', 'color');
  expect(new Set(colors).size).toBe(5);
  expect(await stylesOf('.markdown-alert-title svg', 'fill')).toEqual(colors);
  expect(await stylesOf('.task-list-item', 'listStyleType')).toEqual(['none', 'none', 'none']);
  expect((await page.locator('#footnote-label').boundingBox()).height).toBeLessThan(2);
  expect(await page.locator('main').innerText()).not.toContain('Not shown');

  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${colorScheme}.png`), fullPage: true });
});
