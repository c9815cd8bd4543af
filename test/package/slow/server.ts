import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

/** A port on loopback that nothing uses. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs a server until `use` ends. That gets its address, and a function that gives its output. */
export async function whileRunning([command, ...args], { cwd, port, env = {} }, use) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      printed += data;
    });
  }
  const url = `http://127.0.0.1:${port}/`;
  try {
    while (!(await fetch(url).catch(() => undefined))) {
      if (child.exitCode !== null) throw new Error(`${command} ended:\n${printed}`);
      await setTimeout(100);
    }
    return await use(url, () => printed);
  } finally {
    child.kill();
    await closed;
  }
}
