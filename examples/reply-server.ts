// Sends a reply as it is written, as server-sent events. Run it with: npx tsx examples/reply-server.ts [port]
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { IncrementalRenderer, type Update } from 'cmarkly/incremental';

const page = `<!doctype html>
<meta charset="utf-8">
<title>A reply</title>
<article aria-busy="true"></article>
<script type="module">
  const article = document.querySelector('article');
  const shown = [];
  const events = new EventSource('/reply');
  events.onmessage = ({ data }) => {
    const { from, keep, blocks } = JSON.parse(data);
    if (keep > 0) blocks[0] = shown[from].html.slice(0, keep) + blocks[0];
    const old = shown.splice(from);
    for (const html of blocks) {
      // A late definition sends the blocks after its first use again. Those that are the same stay.
      const block = old[0]?.html === html ? old.shift() : { html, nodes: nodesOf(html) };
      if (!block.nodes[0].isConnected) {
        for (const node of old.shift()?.nodes ?? []) node.remove();
        for (const node of block.nodes) article.insertBefore(node, old[0]?.nodes[0] ?? null);
      }
      shown.push(block);
    }
    for (const { nodes } of old) for (const node of nodes) node.remove();
  };
  // Or the browser would connect again.
  events.addEventListener('end', () => {
    events.close();
    article.ariaBusy = 'false';
  });

  function nodesOf(innerHTML) {
    return [...Object.assign(document.createElement('template'), { innerHTML }).content.childNodes];
  }
</script>`;

/** Stands for a language model. */
async function* write(): AsyncIterable<string> {
  const text = `# Caching

Read [the manual] first.

A cache trades **memory** for time.

1. Measure the hit rate.
2. Raise \`maxEntries\` until it stops growing.

| Entries | Hit rate |
|---|---|
| 1,000 | 71% |

[the manual]: https://example.com/manual
`;
  for (let at = 0; at < text.length; at += 4) yield await setTimeout(40, text.slice(at, at + 4));
}

async function sendReply(response: ServerResponse): Promise<void> {
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  const send = (update: Update): boolean => response.write(`data: ${JSON.stringify(update)}\n\n`);
  const renderer = new IncrementalRenderer({ preset: 'chat', patches: true });
  for await (const chunk of write()) {
    if (response.destroyed) return;
    send(renderer.feed(chunk));
  }
  send(renderer.finish());
  response.end('event: end\ndata:\n\n');
}

const server = createServer(({ url }, response) => {
  if (url === '/reply') sendReply(response).catch(() => response.destroy());
  else response.writeHead(200, { 'content-type': 'text/html' }).end(page);
});
server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
