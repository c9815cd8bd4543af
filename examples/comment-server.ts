// Renders the comment in a POST's body. Run it with: npx tsx examples/comment-server.ts [port]
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Markdown, MarkdownError } from 'cmarkly';

const maxInputBytes = 256 * 1024;

const markdown = new Markdown({
  preset: 'github-comment',
  maxInputBytes,
  maxDepth: 100,
  maxOutputBytes: 4 * 2 ** 20,
  maxMemoryBytes: 64 * 2 ** 20,
});

/** Reads the whole body, but keeps no more of it than it takes to be refused. */
async function readBody(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    if (size <= maxInputBytes) chunks.push(chunk);
    size += chunk.length;
  }
  return Buffer.concat(chunks);
}

async function reply(request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const html = await markdown.toHtmlAsync(await readBody(request));
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
  } catch (error) {
    if (!(error instanceof MarkdownError)) throw error;
    const status = error.code === 'LIMIT_EXCEEDED' ? 413 : 400;
    response.writeHead(status, { 'content-type': 'text/plain' }).end(error.limit ?? error.code);
  }
}

const server = createServer((request, response) => {
  reply(request, response).catch(() => response.destroy());
});
server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
