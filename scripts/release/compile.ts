// Compiles one source file with zig, and keeps the object file in the cache.
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { sources } from '../generate/sources.ts';
import { fingerprint, fromCache } from '../support/cache.ts';
import { fromRoot } from '../support/files.ts';
import type { Target } from './targets.ts';
import type { Zig } from './zig.ts';

const commonFlags = [
  ...['-O3', '-g0', '-fPIC', '-DNDEBUG', '-fvisibility=hidden'],
  ...['-ffunction-sections', '-fdata-sections'],
  // Our exceptions unwind through cmark-gfm's C.
  ...['-fexceptions', '-funwind-tables'],
  ...sources.includeDirs.map((folder) => `-I${folder}`),
];

// As in binding.gyp.
const napiFlags = [
  ...['-Inode_modules/node-addon-api', '-Inode_modules/node-api-headers/include'],
  ...['-DBUILDING_NODE_EXTENSION', '-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS'],
  '-DNODE_ADDON_API_CPP_EXCEPTIONS_ALL',
  '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
];

function compileCommand(target: Target, source: string): string[] {
  return [
    ...(/\.[cS]$/.test(source) ? ['cc', '-w'] : ['c++', '-std=gnu++17', '-fno-rtti']),
    ...['-target', target.triple, ...commonFlags],
    // Apple's calling convention requires a frame pointer.
    ...(target.platform === 'darwin' ? [] : ['-fomit-frame-pointer']),
    ...(sources.napi.includes(source) ? napiFlags : []),
    ...['-c', source],
  ];
}

/** The prerequisites in a compiler's dependency file, which reads `a.o: a.cc a.h b.h`. */
function readPrerequisites(path: string): string[] {
  const rule = readFileSync(path, 'utf8').replace(/\\\r?\n/g, ' ');
  const words = rule.slice(rule.indexOf(': ') + 1).match(/(?:\\ |\S)+/g) ?? [];
  return words.map((word) => word.replaceAll('\\ ', ' '));
}

/** Compiles a file of the addon, and returns the object file's path. */
export function compile(
  zig: Zig,
  target: Target,
  source: string,
  flags: readonly string[] = [],
): Promise<string> {
  return compileWith(zig, target.name, source, [...compileCommand(target, source), ...flags]);
}

/**
 * Runs a command that compiles `source`, and returns the object file's path. Objects are cached by
 * the contents of what they were compiled from, so checkouts share them and file times do not matter.
 */
export async function compileWith(
  zig: Zig,
  targetName: string,
  source: string,
  command: readonly string[],
): Promise<string> {
  const folder = fromCache('objects', targetName, fingerprint([source], [zig.version, command]));
  const rulePath = join(folder, 'inputs.d');
  const objectOf = (inputs: string[]): string => join(folder, `${fingerprint(inputs)}.o`);

  if (existsSync(rulePath)) {
    const inputs = readPrerequisites(rulePath);
    const known = inputs.every((path) => existsSync(fromRoot(path))) && objectOf(inputs);
    if (known && existsSync(known)) return known;
  }

  mkdirSync(folder, { recursive: true });
  const partial = join(folder, `partial-${process.pid}`);
  // For WebAssembly, zig itself passes flags that go unused.
  const quiet = '-Wno-unused-command-line-argument';
  await zig.run([...command, quiet, '-MMD', '-MF', `${partial}.d`, '-o', `${partial}.o`]);
  const object = objectOf(readPrerequisites(`${partial}.d`));
  renameSync(`${partial}.o`, object);
  renameSync(`${partial}.d`, rulePath);
  return object;
}
