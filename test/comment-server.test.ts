// The example tracker, over HTTP on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { fromRoot } from '../scripts/support/files.ts';

const server = spawn(process.execPath, ['--import', 'tsx', 'examples/comment-server.ts', '0'], {
  cwd: fromRoot(),
  stdio: ['ignore', 'pipe', 'inherit'],
});
afterAll(() => void server.kill());
const site = String(await once(server.stdout, 'data')).trim();

const post = (path, body) => fetch(site + path, { method: 'POST', body: JSON.stringify(body) });
const open = async (issue) =>
  (await post('/issues', { author: 'ann', title: '', ...issue })).json();

test('it links tickets, and notifies the users that the page names outside quotes', async () => {
  const body = '> @bob\n\nPROJ-7 @ghost @ann\n\n<summary>cc @josé</summary>\n\n[^a]: @bob';
  const { title, html, notify } = await open({ title: '[WIP]: `List<T>` <b> #1', body });
  expect(title).toBe('[WIP]: <code>List&lt;T&gt;</code> &lt;b&gt; #1');
  expect(html).toContain('href="/browse/PROJ-7"');
  expect(notify).toEqual(['josé']);
});

test('a task is ticked by its offset, and no other character is', async () => {
  const { id, tasks } = await open({ body: '<input type=checkbox>\n\n- [ ] é\n- [ ] b' });
  const tick = (offset) => post(`/issues/${id}/tasks`, { offset, checked: true });
  const after = await (await tick(tasks[1].offset)).json();
  expect(after.tasks.map(({ checked }) => checked)).toEqual([false, true]);
  expect((await tick(0)).status).toBe(409);
  const page = await (await fetch(`${site}/issues/${id}`)).text();
  expect(page).toContain(`checked="" data-offset="${tasks[1].offset}"`);
});

test('a new user gets no image and no other scheme than https', async () => {
  const body = '![a](https://a.example/b) <img src=c> [d](http://e.example) [f](https://g.example)';
  const trusted = (await open({ body })).html;
  const { html } = await open({ author: 'bob', body });
  expect(trusted.match(/<img|href="http:/g)).toHaveLength(3);
  expect(html).not.toMatch(/<img|href="http:/);
  expect(html).toContain(
    '<a href="https://g.example" rel="nofollow noopener ugc" target="_blank">',
  );
});

test('a comment and a thread are rendered, and one past a limit is refused', async () => {
  const comment = (body) => fetch(site, { method: 'POST', body });
  expect(await (await comment('*a*')).text()).toBe('<p><em>a</em></p>\n');
  expect((await comment('a'.repeat(300_000))).status).toBe(413);
  expect(await (await post('/thread', [{ id: 1, body: 'a' }])).json()).toEqual(['<p>a</p>\n']);
});
