import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { text as textOf } from 'node:stream/consumers';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { markdownHandler } from '../../../lib/tools/serve/index.ts';
import { bytesOf } from '../../support.ts';
import { folderWith } from '../cli/command.ts';
import { serving } from './http.ts';

const filler = 'é\n\n'.repeat(2e4);
const { cwd, path, write } = folderWith({
  'secret.md': 'secret',
  'site-other/secret.md': 'secret',
  'page.html': '[$body$]',
  'site/index.md': '---\ntitle: <Home>\n---\n# Hi <script>a</script>',
  'site/README.md': 'second',
  'site/a b/README.md': 'readme',
  'site/é.md': 'page',
  'site/long.md': `# Long\n\n${filler}# End`,
  'site/long-badge.md': `# [Name] [![CI][badge]][Name]\n\n${filler}[Name]: /\n[badge]: /a.svg`,
  'site/long-front.md': `---\nx: ${'a'.repeat(4e4)}\ntitle: Late\n---\n`,
  'site/bad.md': bytesOf('caf\xe9'),
  'site/a.PNG': 'png',
  'site/empty.png': '',
  'site/a.svg': '<svg/>',
  'site/config.json': 'secret',
  'site/bare/a.html': 'secret',
  'site/.env.md': 'secret',
  'site/.git/index.md': 'secret',
});
for (const [name, target] of Object.entries({
  'inside.md': 'é.md',
  'out.md': '../secret.md',
  out: '../site-other',
  'dot.md': '.env.md',
  git: '.git',
  'config.png': 'config.json',
  'loop.md': 'loop.md',
  'bare/index.md': '../../secret.md',
})) {
  symlinkSync(target, path(`site/${name}`));
}
const root = path('site');
const get = serving(markdownHandler({ root }));

describe('node:http', () => {
  test('serves index.md as a safe page', async () => {
    const { status, headers, body } = await get('/?a=b');
    expect(status).toBe(200);
    expect(headers['content-type']).toBe('text/html; charset=utf-8');
    expect(headers['x-content-type-options']).toBe('nosniff');
    expect(body).toContain('<title>&lt;Home&gt;</title>');
    expect(body).toContain('<h1 id="hi-scriptascript">Hi &lt;script&gt;a');
    expect(body).not.toContain('<script');
  });

  test.each([
    ['/a%20b/', '<p>readme</p>'],
    ['/%C3%A9.md', '<p>page</p>'],
    ['/%C3%A9', '<title>é</title>'],
    ['/inside.md', '<p>page</p>'],
    ['/long.md', /<title>Long<.*<h1 id="end">/s],
    ['/long-badge.md', '<title>Name</title>'],
    ['/long-front.md', '<title>Late</title>'],
  ])('serves %s', async (url, expected) => {
    expect((await get(url)).body).toMatch(expected);
  });

  test('serves images, and an SVG without script', async () => {
    expect(await get('/a.PNG')).toMatchObject({
      headers: { 'content-type': 'image/png', 'x-content-type-options': 'nosniff' },
      body: 'png',
    });
    expect(await get('/empty.png')).toMatchObject({ status: 200, body: '' });
    expect((await get('/a.svg')).headers['content-security-policy']).toMatch(/'none'.*sandbox$/);
  });

  test('redirects a folder to its slash', async () => {
    expect(await get('/a%20b?c')).toMatchObject({
      status: 301,
      headers: { location: '/a%20b/?c' },
    });
  });

  test.each(['changing.md', 'changing.png'])('answers 304 until %s changes', async (name) => {
    write(`site/${name}`, 'a');
    const { etag } = (await get(`/${name}`)).headers;
    const options = { headers: { 'if-none-match': `"other", ${etag}` } };
    expect(await get(`/${name}`, options)).toMatchObject({
      status: 304,
      headers: { etag },
      body: '',
    });
    write(`site/${name}`, 'bb');
    expect((await get(`/${name}`, options)).status).toBe(200);
  });

  test('takes HEAD, and no other method', async () => {
    const length = (await get('/')).headers['content-length'];
    expect(await get('/', { method: 'HEAD' })).toMatchObject({
      headers: { 'content-length': length },
      body: '',
    });
    expect(await get('/', { method: 'POST' })).toMatchObject({
      status: 405,
      headers: { allow: 'GET, HEAD' },
    });
  });

  test.each([
    ...['/../secret.md', '/%2e%2e/secret.md', '/..%2fsecret.md', '/%252e%252e/secret.md'],
    ...['/a%20b%2f..%2f..%2fsecret.md', '/..\\secret.md', '/a%20b%5c..%5c..%5csecret.md'],
    ...['/../site-other/secret.md', '/index.md%00.png', '/%c0%ae%c0%ae/secret.md', '/%'],
    ...['/out.md', '/out', '/out/secret.md', '/bare/', '/bare', '/loop.md'],
    ...['/.env.md', '/%2eenv.md', '/.git/', '/dot.md', '/dot', '/git/', '/git'],
    ...['/config.json', '/config.png', '/bare/a.html', '/index.md/', '//a%20b', '*'],
    `/${'a'.repeat(300)}`,
  ])('does not serve %s', async (url) => {
    expect(await get(url)).toMatchObject({ status: 404, body: 'Not Found\n' });
  });

  test('says why a page failed, without a path', async () => {
    const { status, body } = await get('/bad.md');
    expect([status, body]).toEqual([500, expect.stringContaining('not valid UTF-8')]);
    expect(body).not.toContain(cwd);
  });
});

describe('Express', () => {
  const app = express().set('env', 'test');
  const render = { paragraph: (_, html) => html.children };
  app.use('/docs', markdownHandler({ root, template: path('page.html'), render }));
  app.use('/toc', markdownHandler({ root, template: '$toc$' }));
  app.use('/small', markdownHandler({ root, maxInputBytes: 2 }));
  app.use(/^\/[/\\]\w+/, markdownHandler({ root }));
  app.use((request, response) => response.send(`next ${request.method}`));
  const get = serving(app);

  test('serves under a mount path, with a template and hooks', async () => {
    expect((await get('/docs/%C3%A9.md')).body).toBe('[page]');
    expect((await get('/toc/long.md')).body).toContain('<a href="#end">');
  });

  test.each([
    ['/docs', '/docs/'],
    ['/docs?a', '/docs/?a'],
    ['/docs/a%20b', '/docs/a%20b/'],
    ['//host/a%20b', '/host/a%20b/'],
    ['/\\host/a%20b', '/%5Chost/a%20b/'],
  ])('redirects %s within the site', async (url, location) => {
    expect((await get(url)).headers.location).toBe(location);
  });

  test('passes on what it does not serve', async () => {
    expect((await get('/docs/none.md')).body).toBe('next GET');
    expect((await get('/docs/.env.md')).body).toBe('next GET');
    expect((await get('/docs/', { method: 'PUT' })).body).toBe('next PUT');
  });

  test('passes on an error that has no stack to show', async () => {
    const { status, body } = await get('/small/');
    expect(status).toBe(500);
    expect(body).toMatch(/<pre>[^/\\]*over 2 bytes[^/\\]*<\/pre>/);
  });
});

test.each([
  [undefined, 'Invalid options'],
  [{}, 'Invalid option root'],
  [{ root: path('secret.md') }, 'Invalid option root'],
  [{ root, template: 1 }, 'Invalid option template'],
  [{ root, template: '$if(a)$' }, 'has no $endif$'],
  [{ root, smrt: true }, 'Did you mean "smart"?'],
])('checks its options at once: %#', (options, message) => {
  expect(() => markdownHandler(options)).toThrow(message);
});

describe('after middleware has rewritten the URL', () => {
  const rewrites = { '/about/': '/%C3%A9.md', '/start': '/a%20b/', '/guide/': '/a%20b' };
  const app = express();
  app.use((request, _response, next) => {
    request.url = rewrites[request.url];
    next();
  });
  const ask = serving(app.use(markdownHandler({ root })));

  test.each([
    ['/about/', '<p>page</p>'],
    ['/start', '<p>readme</p>'],
    ['/guide/', '<p>readme</p>'],
  ])('%s is what it was rewritten to', async (url, html) => {
    expect(await ask(url)).toMatchObject({ status: 200, body: expect.stringContaining(html) });
  });
});

test('If-Match is compared strongly, and before If-None-Match', async () => {
  const status = async (url, headers) => (await get(url, { headers })).status;
  const { etag } = (await get('/')).headers;
  expect(await status('/', { 'if-match': `"old", ${etag}` })).toBe(200);
  expect(await status('/', { 'if-match': `W/${etag}` })).toBe(412);
  expect(await status('/', { 'if-match': '"old"', 'if-none-match': etag })).toBe(412);
  expect(await status('/', { 'if-match': etag, 'if-none-match': etag })).toBe(304);
  expect(await status('/a.svg', { 'if-match': '*' })).toBe(200);
  expect(await status('/a.svg', { 'if-match': (await get('/a.svg')).headers.etag })).toBe(412);
});

describe('other kinds of server', () => {
  const handler = markdownHandler({ root: path('site') });
  const cases = [
    ['POST', '/', 405],
    ['HEAD', '/missing', 404],
    ['HEAD', '/a%20b', 301],
    ['HEAD', '/bad.md', 500],
    ['HEAD', '/', 200],
    ['GET', '/a.svg', 200],
    ['GET', '/', 200],
  ];

  const askStrict = serving(handler, { rejectNonStandardBodyWrites: true });
  test.each(cases)('with rejectNonStandardBodyWrites, %s %s is %i', async (method, url, status) => {
    expect((await askStrict(url, { method })).status).toBe(status);
  });

  test('HTTP/2 gets the same answers, also after requests that were cancelled', async () => {
    const server = createHttp2Server(handler).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => client.close(() => server.close()));
    for (const [method, url, status] of cases) {
      const send = () => client.request({ ':method': method, ':path': url }).end();
      send().close();
      const stream = send();
      const [headers] = await once(stream, 'response');
      expect(headers[':status']).toBe(status);
      expect((await textOf(stream)) === '').toBe(method === 'HEAD');
    }
  });
});
