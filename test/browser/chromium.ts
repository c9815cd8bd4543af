import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { launchChromium } from '../../scripts/support/chromium.ts';

export { launchChromium };

/** Opens a page, and gives the JSON that it puts into its `<output>`. An error there is thrown. */
export async function outputOf(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    const read = page.goto(url).then(() => page.locator('output:not(:empty)').textContent());
    return JSON.parse(await Promise.race([read, failed]));
  } finally {
    await browser.close();
  }
}

const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a folder on loopback while `use` runs. */
export async function whileServing(folder, use) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url === '/' ? 'index.html' : url);
    if (!(extname(path) in types) || !existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { 'content-type': types[extname(path)] }).end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close();
  }
}
