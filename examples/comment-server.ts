// An issue tracker with rules of its own. It links tickets and real users, lists whom to notify, lets
// readers tick tasks, and gives new users less. It uses no tree, and never searches the HTML.
// Run it with: npx tsx examples/comment-server.ts [port]
//
//   POST /                 A comment's Markdown. The reply is its HTML, as for a preview.
//   POST /thread           JSON: [{ "id": 7, "body": "…" }, …]. The reply is an array of their HTML.
//   POST /issues           JSON: { "author": "ann", "title": "…", "body": "…" }. The reply is the issue.
//   GET  /issues/1         The issue as a page, whose tasks can be ticked.
//   POST /issues/1/tasks   JSON: { "offset": 3, "checked": true }. The reply is the issue.
import { createHmac } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate as roundTrip } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import {
  type Compiled,
  type FoundReference,
  Markdown,
  MarkdownError,
  type Options,
  type Resolution,
} from 'cmarkly';
import { createHighlighter } from 'shiki';

// The site's rules.

const maxInputBytes = 256 * 1024;
const maxJsonBytes = 2 ** 20;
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
  // A path such as `/files/a.png` is on this site. `//host/a.png` is not.
  if (kind !== 'image' || /^\/[\w-]/.test(url)) return undefined;
  const signature = createHmac('sha256', proxyKey).update(url).digest('base64url');
  return `https://images.example.com/${signature}?url=${encodeURIComponent(url)}`;
}

const users = new Map([
  ['ann', { name: 'Ann Example', isNew: false }],
  ['bob', { name: 'Bob Example', isNew: true }],
  ['josé', { name: 'José Example', isNew: false }],
]);

/** Called once for a comment, and once for a whole thread, so one query can find all the users. */
async function resolve(found: readonly FoundReference[]): Promise<Resolution[]> {
  // This stands for `SELECT login, name FROM users WHERE login = ANY($1)`.
  await roundTrip();
  return found.map((one) => {
    if (one.type !== 'mention' || one.team !== null) return true;
    const login = one.name.toLowerCase();
    const user = users.get(login);
    return user !== undefined && { url: `/users/${login}`, title: user.name };
  });
}

/** The site's renderer. */
export const markdown: Markdown = new Markdown({
  preset: 'github-comment',
  references: {
    baseUrl: '/',
    repository: 'owner/project',
    names: 'unicode',
    custom: {
      ticket: { prefix: ['PROJ-', 'OPS-'], id: 'number', url: '/browse/{prefix}{id}' },
      review: { prefix: '!', id: 'number', url: '/reviews/{id}' },
      label: { prefix: '~', id: 'name', url: '/labels/{id}' },
    },
    resolve,
  },
  links: {
    internal: ['example.com', '*.example.com'],
    external: { target: '_blank', rel: 'noopener ugc' },
    schemes: ['http', 'https', 'mailto'],
  },
  images: { attributes: { loading: 'lazy' } },
  highlight,
  rewriteUrl: proxyImages,
  maxInputBytes,
  maxDepth: 100,
  maxOutputBytes: 4 * 2 ** 20,
  maxMemoryBytes: 64 * 2 ** 20,
});

/** What a new user writes has no images and no headings, and links only by https. */
const forNewUsers: Options = {
  disable: ['image', 'heading'],
  links: { external: { target: '_blank', rel: 'noopener ugc' }, schemes: ['https'] },
};

/** A title is one line of inline Markdown. It becomes a link in lists, so it has none of its own. */
const forTitles: Options = {
  inline: true,
  disable: ['image', 'link'],
  rawHtml: 'escape',
  references: false,
  hardBreaks: false,
};

// The issues.

interface Issue {
  readonly author: string;
  readonly title: string;
  body: string;
}

const issues: Issue[] = [];

function compileBody({ author, body }: Issue): Promise<Compiled> {
  const isTrusted = users.get(author)?.isNew === false;
  return markdown.compileAsync(body, { ...(!isTrusted && forNewUsers), interactiveTasks: true });
}

/** Those who are mentioned, apart from the author and from names in what is only quoted. */
function whomToNotify({ references }: Compiled, author: string): string[] {
  const names = references.flatMap((one) =>
    one.type === 'mention' && one.team === null && !one.inQuote ? [one.name.toLowerCase()] : [],
  );
  return [...new Set(names)].filter((name) => name !== author);
}

interface ShownIssue {
  readonly title: string;
  readonly html: string;
  readonly notify: readonly string[];
  readonly tasks: Compiled['tasks'];
}

async function show(issue: Issue): Promise<ShownIssue> {
  const page = await compileBody(issue);
  const title = markdown.toHtml(issue.title, forTitles);
  return { title, html: page.html, notify: whomToNotify(page, issue.author), tasks: page.tasks };
}

/** Returns false unless the offset is a task's, so that a request can change no other character. */
async function setTask(issue: Issue, offset: number, checked: boolean): Promise<boolean> {
  const { tasks } = await compileBody(issue);
  if (!tasks.some((task) => task.offset === offset)) return false;
  issue.body = issue.body.slice(0, offset) + (checked ? 'x' : ' ') + issue.body.slice(offset + 1);
  return true;
}

// The server.

type Reply = [status: number, type: string, body: string];

const json = (value: unknown, status = 200): Reply => [
  status,
  'application/json',
  JSON.stringify(value),
];
const expected = (shape: string): Reply => [400, 'text/plain', `Expected ${shape}`];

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

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

async function postThread(thread: unknown): Promise<Reply> {
  const isValid =
    Array.isArray(thread) &&
    thread.every((one) => Number.isSafeInteger(one?.id) && typeof one.body === 'string');
  if (!isValid) return expected('[{ "id": 7, "body": "…" }, …]');
  const pages = await markdown.toHtmlBatch(
    thread.map(({ body }) => body),
    { idSuffixes: thread.map(({ id }) => String(id)), onError: () => '<p>Cannot be shown.</p>\n' },
  );
  return json(pages);
}

async function postIssue(given: unknown): Promise<Reply> {
  const { author, title, body } = Object(given);
  if (![author, title, body].every((field) => typeof field === 'string')) {
    return expected('{ "author": "ann", "title": "…", "body": "…" }');
  }
  const issue = { author, title, body };
  // It is rendered first, so that one which is past a limit is not stored.
  const shown = await show(issue);
  return json({ id: issues.push(issue), ...shown }, 201);
}

async function postTask(issue: Issue, given: unknown): Promise<Reply> {
  const { offset, checked } = Object(given);
  if (typeof checked !== 'boolean') return expected('{ "offset": 3, "checked": true }');
  if (!(await setTask(issue, offset, checked))) return [409, 'text/plain', 'No task is there'];
  return json(await show(issue));
}

const tickScript = `addEventListener('change', ({ target }) => fetch(location.pathname + '/tasks', {
  method: 'POST',
  body: JSON.stringify({ offset: Number(target.dataset.offset), checked: target.checked }),
}));`;

async function getIssue(issue: Issue): Promise<Reply> {
  const { title, html } = await show(issue);
  return [
    200,
    'text/html',
    `<!doctype html><h1>${title}</h1>${html}<script>${tickScript}</script>`,
  ];
}

async function route(request: IncomingMessage): Promise<Reply> {
  const [, first, id, last] = (request.url ?? '').split('/');
  if (first !== 'thread' && first !== 'issues') {
    return [200, 'text/html', await markdown.toHtmlAsync(await readBody(request, maxInputBytes))];
  }
  const bytes = await readBody(request, maxJsonBytes);
  if (bytes.length > maxJsonBytes) return [413, 'text/plain', 'maxThreadBytes'];
  if (first === 'thread') return postThread(parseJson(bytes));
  if (id === undefined) return postIssue(parseJson(bytes));
  const issue = issues[Number(id) - 1];
  if (issue === undefined) return [404, 'text/plain', 'No such issue'];
  return last === 'tasks' ? postTask(issue, parseJson(bytes)) : getIssue(issue);
}

function refuse(error: unknown): Reply {
  if (!(error instanceof MarkdownError)) throw error;
  return [error.code === 'LIMIT_EXCEEDED' ? 413 : 400, 'text/plain', error.limit ?? error.code];
}

/** The site. A real one would also check who is asking. */
export const server: Server = createServer((request, response) => {
  route(request)
    .catch(refuse)
    .then(([status, type, body]) => {
      response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
    })
    .catch(() => response.destroy());
});

// The load check and the tests import this file.
if (realpathSync(process.argv[1] ?? '.') === fileURLToPath(import.meta.url)) {
  server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
    console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  });
}
