// Runs a command with a pinned release of Node.js first on PATH, as in: on-node.ts 24 npx vitest run
import { spawnSync } from 'node:child_process';
import { cachedNode, environmentFor, newestNode, nodeVersions } from './support/node-versions.ts';
import { main } from './support/run.ts';

const versions: Record<string, string> = { ...nodeVersions, newest: newestNode };

await main(async (): Promise<void> => {
  const [major = '', command, ...args] = process.argv.slice(2);
  const version = versions[major];
  if (version === undefined || command === undefined) {
    throw new Error(`Usage: npm run on-node -- ${Object.keys(versions).join('|')} command...`);
  }
  const env = environmentFor(await cachedNode(version));
  const { status, error } = spawnSync(command, args, { env, stdio: 'inherit' });
  if (error) throw new Error(`Could not run ${command}`, { cause: error });
  process.exitCode = status ?? 1;
});
