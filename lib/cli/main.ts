#!/usr/bin/env node
import { convert } from './convert.ts';
import { report } from './report.ts';

async function run(args: string[]): Promise<void> {
  const [command, ...rest] = args;
  if (command === 'merge') return (await import('./merge.ts')).mergeFiles(rest);
  if (command === 'serve') return (await import('./serve.ts')).serve(rest);
  return convert(args);
}

// Node would exit with success once nothing is left that could settle the promise.
const reportStall = (): void => report(new Error('A filter never finished.'));
process.once('beforeExit', reportStall);
run(process.argv.slice(2))
  .catch(report)
  .finally(() => process.off('beforeExit', reportStall));
