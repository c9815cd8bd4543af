import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../scripts/support/files.ts';
import { launchChromium } from './chromium.ts';

test('a page follows the events, and a selection survives a late definition above it', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const server = spawn(process.execPath, ['--import', 'tsx', 'examples/reply-server.ts', '0'], {
    cwd: fromRoot(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill());
  const page = await browser.newPage();
  // The page selects by itself, so that a slow machine cannot miss the moment.
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('ol')) return;
      observer.disconnect();
      getSelection().selectAllChildren(document.querySelector('strong'));
      window.linksWhenSelected = document.links.length;
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(String(await once(server.stdout, 'data')).trim());

  await page.locator('[aria-busy=false]').waitFor();
  expect(await page.evaluate(() => window.linksWhenSelected)).toBe(0);
  expect(await page.evaluate(() => String(getSelection()))).toBe('memory');
  const tags = await page
    .locator('article > *')
    .evaluateAll((all) => all.map((each) => each.localName));
  expect(tags).toEqual(['h1', 'p', 'p', 'ol', 'table']);
  expect(await page.getByRole('link').getAttribute('href')).toBe('https://example.com/manual');
});
