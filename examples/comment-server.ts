// A comment site: code is highlighted, images go through a proxy, and only real users are linked.
// Run it with: npx tsx examples/comment-server.ts [port]
//
//   POST /         A comment's Markdown. The reply is its HTML.
//   POST /thread   JSON: [{ "id": 7, "body": "…" }, …]. The reply is an array of their HTML.
import { createHmac } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate as roundTrip } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type FoundReference, Markdown, MarkdownError, type Resolution } from 'cmarkly';
import { createHighlighter } from 'shiki';

const maxInputBytes = 256 * 1024;
const maxThreadBytes = 2 ** 20;
/** Highlighting runs on the event loop and is far slower than parsing, so long blocks stay plain. */
const longestHighlighted = 4096;
const { IMAGE_PROXY_KEY: proxyKey = 'only an example' } = process.env;

const themes = { light: 'github-light', dark: 'github-dark' };
const shiki = await createHighlighter({
  langs: ['js', 'ts', 'json', 'python', 'rust', 'sh'],
  themes: Object.values(themes),
});
const languages = new Set(shiki.getLoadedLanguages());

function highlight(code: string, lang: string): string | undefined {
  if (!languages.has(lang) || code.length > longestHighlighted) return undefined;
  const limits = { tokenizeTimeLimit: 0, tokenizeMaxLineLength: 500 };
  return shiki.codeToHtml(code.trimEnd(), {
    lang,
    themes,
    defaultColor: 'light-dark()',
    ...limits,
  });
}

/** The signature keeps the proxy from fetching for anyone but this site. */
function proxyImages(url: string, kind: string): string | undefined {
  if (kind !== 'image') return undefined;
  const signature = createHmac('sha256', proxyKey).update(url).digest('base64url');
  return `https://images.example.com/${signature}?url=${encodeURIComponent(url)}`;
}

/** Stands for `SELECT login, name FROM users WHERE login = ANY($1)`. */
async function findUsers(logins: readonly string[]): Promise<Map<string, string>> {
  await roundTrip();
  const users = Object.entries({ ann: 'Ann Example', bob: 'Bob Example' });
  return new Map(users.filter(([login]) => logins.includes(login)));
}

/** Called once for a comment, and once for a whole thread. */
async function resolve(found: readonly FoundReference[]): Promise<Resolution[]> {
  const logins = found.map((one) =>
    one.type === 'mention' && one.team === null ? one.name.toLowerCase() : undefined,
  );
  const names = await findUsers(logins.filter((login) => login !== undefined));
  return logins.map((login) => {
    if (login === undefined) return true;
    return names.has(login) && { url: `/users/${login}`, title: names.get(login) };
  });
}

/** The site's renderer. */
export const markdown: Markdown = new Markdown({
  preset: 'github-comment',
  highlight,
  rewriteUrl: proxyImages,
  references: { baseUrl: '/', repository: 'owner/project', resolve },
  maxInputBytes,
  maxDepth: 100,
  maxOutputBytes: 4 * 2 ** 20,
  maxMemoryBytes: 64 * 2 ** 20,
});

type Reply = [status: number, type: string, body: string];

/** Reads the whole body, but keeps no more of it than it takes to be refused. */
async function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    if (size <= limit) chunks.push(chunk);
    size += chunk.length;
  }
  return Buffer.concat(chunks);
}

async function renderComment(request: IncomingMessage): Promise<Reply> {
  try {
    return [200, 'text/html', await markdown.toHtmlAsync(await readBody(request, maxInputBytes))];
  } catch (error) {
    if (!(error instanceof MarkdownError)) throw error;
    return [error.code === 'LIMIT_EXCEEDED' ? 413 : 400, 'text/plain', error.limit ?? error.code];
  }
}

function parseThread(json: string): { id: number; body: string }[] | undefined {
  try {
    const thread: unknown = JSON.parse(json);
    const isValid =
      Array.isArray(thread) &&
      thread.every((one) => Number.isSafeInteger(one?.id) && typeof one.body === 'string');
    return isValid ? thread : undefined;
  } catch {
    return undefined;
  }
}

async function renderThread(request: IncomingMessage): Promise<Reply> {
  const bytes = await readBody(request, maxThreadBytes);
  if (bytes.length > maxThreadBytes) return [413, 'text/plain', 'maxThreadBytes'];
  const thread = parseThread(bytes.toString());
  if (thread === undefined) return [400, 'text/plain', 'Expected [{ "id": 7, "body": "…" }, …]'];
  const pages = await markdown.toHtmlBatch(
    thread.map(({ body }) => body),
    { idSuffixes: thread.map(({ id }) => String(id)), onError: () => '<p>Cannot be shown.</p>\n' },
  );
  return [200, 'application/json', JSON.stringify(pages)];
}

async function reply(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const render = request.url === '/thread' ? renderThread : renderComment;
  const [status, type, body] = await render(request);
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
}

// The load check imports this file for its renderer.
if (realpathSync(process.argv[1] ?? '.') === fileURLToPath(import.meta.url)) {
  const server = createServer((request, response) => {
    reply(request, response).catch(() => response.destroy());
  });
  server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
    console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  });
}
