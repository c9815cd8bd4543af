import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { archiveSources, obtainArchive, urlSource } from '../../deps/archive.ts';

const archive = Buffer.from('the release');
const requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  if (request.url === '/moved') response.writeHead(302, { location: '/release' }).end();
  else if (request.url === '/release') response.end(archive);
  else if (request.url === '/other') response.end('another release');
  else response.writeHead(404).end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close());

const origin = `http://127.0.0.1:${server.address().port}`;
const served = (...paths) => paths.map((path) => urlSource(origin + path));
const pin = {
  version: '1.2.3',
  sha256: createHash('sha256').update(archive).digest('hex'),
  url: `${origin}/release`,
  debianSuite: 'trixie',
};

let folder = '';
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'cmarkly-archive-'));
  requests.length = 0;
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('downloads through a redirect once, then reads the cache', async () => {
  expect(await obtainArchive(pin, served('/moved'), folder)).toEqual(archive);
  expect(await obtainArchive(pin, served('/moved'), folder)).toEqual(archive);
  expect(requests).toEqual(['/moved', '/release']);
});

test('replaces a damaged cache', async () => {
  writeFileSync(join(folder, 'cmark-gfm-1.2.3.tar.gz'), 'the rel');
  expect(await obtainArchive(pin, served('/release'), folder)).toEqual(archive);
  expect(await obtainArchive(pin, [], folder)).toEqual(archive);
});

test('goes on past a source that fails or has other bytes', async () => {
  expect(await obtainArchive(pin, served('/gone', '/other', '/release'), folder)).toEqual(archive);
});

test('works when the cache cannot be written', async () => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
  writeFileSync(join(folder, 'file'), '');
  expect(await obtainArchive(pin, served('/release'), join(folder, 'file/x'))).toEqual(archive);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('not cached'));
});

test('says why each source failed and how to supply the archive, and caches nothing', async () => {
  const { message } = await obtainArchive(pin, served('/gone', '/other'), folder).catch((e) => e);
  expect(message).toContain(`${origin}/gone: HTTP status 404`);
  expect(message).toContain(`${origin}/other: wrong SHA-256`);
  expect(message).toContain(`download ${pin.url}`);
  expect(message).toContain(`(SHA-256 ${pin.sha256}) and set CMARKLY_SOURCE_ARCHIVE`);
  expect(readdirSync(folder)).toEqual([]);
});

test('CMARKLY_SOURCE_ARCHIVE is the only source when set, and is checked too', async () => {
  const file = join(folder, 'supplied.tar.gz');
  vi.stubEnv('CMARKLY_SOURCE_ARCHIVE', file);
  const obtain = () => obtainArchive(pin, archiveSources(pin), folder);
  await expect(obtain()).rejects.toThrow(/supplied\.tar\.gz\): ENOENT/);
  writeFileSync(file, 'another release');
  await expect(obtain()).rejects.toThrow(/supplied\.tar\.gz\): wrong SHA-256/);
  writeFileSync(file, archive);
  expect(await obtain()).toEqual(archive);
  expect(requests).toEqual([]);
});
