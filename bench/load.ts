// Loads examples/comment-server.ts on loopback with ordinary, huge and worst-case bodies, checks every
// reply, and prints the server's memory each minute. It needs Linux. See docs/reference/safety.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { parseArgs } from 'node:util';
import autocannon from 'autocannon';
import { markdown } from '../examples/comment-server.ts';
import type { MarkdownError } from '../lib/index.ts';
import { fromRoot } from '../scripts/support/files.ts';
import { main } from '../scripts/support/run.ts';
import { dependencyCorpus } from '../spec/corpus.ts';
import { shapes } from './growth/shapes.ts';

/** A request, and the reply that the server must give. That is worked out here, before any load. */
interface Exchange {
  readonly path: string;
  readonly body: string;
  readonly expected: string;
}

/** A comment that meets every hook of the site. */
const hooked =
  'Thanks @ann and @nobody for #1\n\n![a](https://example.com/a.png)\n```js\nlet a;\n```';

async function commentExchange(body: string): Promise<Exchange> {
  const expected = await markdown.toHtmlAsync(Buffer.from(body)).then(
    (html) => `200 ${html}`,
    ({ code, limit }: MarkdownError) =>
      code === 'LIMIT_EXCEEDED' ? `413 ${limit}` : `400 ${code}`,
  );
  return { path: '/', body, expected };
}

/** The server renders a thread as one batch. Its expected reply is made one comment at a time. */
async function threadExchange(bodies: readonly string[]): Promise<Exchange> {
  const pages: string[] = [];
  for (const [id, body] of bodies.entries()) {
    const page = markdown.toHtmlAsync(body, { idSuffix: String(id) });
    pages.push(await page.catch(() => '<p>Cannot be shown.</p>\n'));
  }
  const body = JSON.stringify(bodies.map((text, id) => ({ id, body: text })));
  return { path: '/thread', body, expected: `200 ${JSON.stringify(pages)}` };
}

/**
 * For each worst-case shape, twenty ordinary comments and the shape. Every fifth group is also sent
 * as a thread, and every tenth has a body that is at the size limit or far past it.
 */
async function mixedExchanges(): Promise<Exchange[]> {
  const { documents } = dependencyCorpus();
  const comments = documents
    .flatMap((text) => text.split(/\n(?=#)/))
    .filter((text) => text.length < 2000);
  const huge = documents.join('\n');
  const exchanges: Exchange[] = [];
  for (const [index, shape] of Object.values(shapes).entries()) {
    const bodies = [hooked, ...comments.slice(index * 19, index * 19 + 19), shape(60_000)];
    if (index % 5 === 0) exchanges.push(await threadExchange(bodies));
    if (index % 10 === 0) bodies.push(huge.slice(0, index % 20 === 0 ? 200_000 : 2_000_000));
    for (const body of bodies) exchanges.push(await commentExchange(body));
  }
  return exchanges;
}

/** autocannon decodes each chunk of a reply alone, which breaks a character that spans two chunks. */
function decodeAcrossChunks(client: autocannon.Client): void {
  const { pipelinedRequests: replies } = client as unknown as {
    pipelinedRequests: { addBody(chunk: Buffer | string): void };
  };
  const addBody = replies.addBody.bind(replies);
  const decoder = new StringDecoder();
  replies.addBody = (chunk) => addBody(decoder.write(chunk));
}

function residentMegabytes(pid: number | undefined): string {
  const kilobytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return (Number(kilobytes) / 1000).toFixed(0);
}

await main(async (): Promise<void> => {
  const { values } = parseArgs({
    options: { minutes: { type: 'string', default: '10' }, rate: { type: 'string' } },
  });
  const minutes = Number(values.minutes);
  if (!(minutes > 0 && minutes <= 60))
    throw new Error('Usage: npm run bench:load -- [--minutes 10] [--rate requests a second]');

  let wrong = 0;
  const requests = (await mixedExchanges()).map(
    ({ path, body, expected }): autocannon.Request => ({
      method: 'POST',
      path,
      body,
      onResponse: (status, reply) => {
        if (`${status} ${reply}` !== expected) wrong++;
      },
    }),
  );
  const args = ['--import', 'tsx', fromRoot('examples/comment-server.ts'), '0'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const sampler = setInterval(
    () => console.log(`${residentMegabytes(server.pid)} MB resident`),
    60_000,
  );
  try {
    const url = String(await once(server.stdout, 'data')).trim();
    const pace = values.rate === undefined ? {} : { overallRate: Number(values.rate) };
    const result = await autocannon({
      url,
      requests,
      setupClient: decodeAcrossChunks,
      connections: 16,
      duration: minutes * 60,
      timeout: 60,
      ...pace,
    });
    console.log(`${result.requests.total} replies, ${wrong} wrong, ${result.errors} failed`);
    if (wrong + result.errors > 0) process.exitCode = 1;
  } finally {
    clearInterval(sampler);
    server.kill();
  }
});
