import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { builtCommand } from '../../support.ts';
import { ask } from '../serve/http.ts';
import { failure, folderWith } from './command.ts';

const { cwd, run } = folderWith({ 'docs/README.md': '"a"', 'docs/bad.md': '---\na: [\n---\n' });

test('serves on loopback, to requests that name it', async () => {
  const args = [builtCommand, 'serve', 'docs', '--port', '0', '--smart'];
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => child.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(child.stdout, 'data'));

  expect((await ask(port, '/')).body).toContain('<p>“a”</p>');
  const statusFor = async (host) => (await ask(port, '/', { headers: { host } })).status;
  expect(await statusFor(`localhost:${port}`)).toBe(200);
  expect(await statusFor('localhost.example')).toBe(403);
  expect((await ask(port, '/none')).status).toBe(404);
  expect((await ask(port, '/bad.md')).status).toBe(500);
  expect(String(await once(child.stderr, 'data'))).toMatch(/^cmarkly: \/bad.md: The YAML/);
  expect(run(`serve -p ${port}`)).toEqual(failure(1, `--port ${port}: address already in use`));
});

test('names a folder that is missing', () => {
  expect(run('serve none')).toEqual(failure(1, 'none: no such file or directory'));
});
