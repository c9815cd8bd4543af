// Loads examples/comment-server.ts on loopback with ordinary, huge and worst-case bodies, checks every
// reply, and prints the server's memory each minute. It needs Linux. See docs/safety.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { parseArgs } from 'node:util';
import autocannon from 'autocannon';
import type { MarkdownError } from '../lib/index.ts';
import { fromRoot } from '../scripts/support/files.ts';
import { main } from '../scripts/support/run.ts';
import { dependencyCorpus } from '../spec/corpus.ts';
import { loadCmarkly } from './contenders.ts';
import { shapes } from './growth/shapes.ts';

const { toHtml } = await loadCmarkly();

/** The reply that the server owes, worked out here with no other thread at work. */
function expectedReply(body: string): string {
  const limits = {
    maxInputBytes: 2 ** 18,
    maxDepth: 100,
    maxOutputBytes: 2 ** 22,
    maxMemoryBytes: 2 ** 26,
  };
  try {
    return `200 ${toHtml(Buffer.from(body), { preset: 'github-comment', ...limits })}`;
  } catch (error) {
    return `413 ${(error as MarkdownError).limit}`;
  }
}

/** Twenty comments to each worst case, and now and then a body at the limit or far past it. */
function mixedBodies(): string[] {
  const { documents } = dependencyCorpus();
  const comments = documents
    .flatMap((text) => text.split(/\n(?=#)/))
    .filter((text) => text.length < 2000);
  const huge = documents.join('\n');
  return Object.values(shapes).flatMap((shape, index) => [
    ...comments.slice(index * 20, index * 20 + 20),
    shape(60_000),
    ...(index % 10 === 0 ? [huge.slice(0, index % 20 === 0 ? 200_000 : 2_000_000)] : []),
  ]);
}

/** autocannon decodes each chunk of a reply alone, which breaks a character that two of them share. */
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
  const requests = mixedBodies().map((body): autocannon.Request => {
    const expected = expectedReply(body);
    return {
      method: 'POST',
      body,
      onResponse: (status, reply) => {
        if (`${status} ${reply}` !== expected) wrong++;
      },
    };
  });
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
