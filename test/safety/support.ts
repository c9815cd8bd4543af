import { spawnSync } from 'node:child_process';
import { builtIndex } from '../support.ts';

/** Whether the addon under test is the one built for AddressSanitizer, whose memory says nothing. */
export const isSanitized = process.env.ASAN_OPTIONS !== undefined;

/** Runs a module, in which `cmarkly` is the built package, in a process of its own. */
export function runScript(body, flags = []) {
  const script = `import * as cmarkly from '${builtIndex}';\n${body}`;
  const args = [...flags, '--input-type=module', '-e', script];
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
  });
  return { status, signal, stdout: stdout.trim(), stderr };
}

/** What `runScript` gives for a module that prints this and ends well. */
export const printing = (stdout, status = 0) => ({ status, signal: null, stdout, stderr: '' });
