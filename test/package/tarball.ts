import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { list } from 'tar';
import { pack } from '../../scripts/platforms/kit.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import {
  cachedNewestNpm,
  cachedNode,
  environmentFor,
  newestNode,
} from '../../scripts/support/node-versions.ts';
import { run, runNpm } from '../../scripts/support/run.ts';

function buildAndPack(folder) {
  runNpm(['run', 'build:wasm'], fromRoot());
  return join(folder, pack(folder).filename);
}

/** Packs once for all the test files, unless CMARKLY_TARBALL names a tarball to try. */
export async function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'cmarkly-package-'));
  const tarball = process.env.CMARKLY_TARBALL ?? buildAndPack(scratch);
  const paths = [];
  await list({
    file: tarball,
    onReadEntry: ({ path }) => paths.push(path.replace('package/', '')),
  });
  project.provide('packed', { scratch, paths, tarball });
  return () => rmSync(scratch, { recursive: true, force: true });
}

/** Writes files, given by their paths from `cwd`. */
export function write(cwd, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
}

/**
 * Each tool is installed at an exact version. npm takes no version of anything that was published
 * after this day, which pins what the tools depend on too. Move it when you raise a version.
 */
const pinnedOn = '2026-12-24';

/** The command for npm 12, and an environment in which it and its scripts run on the newest Node. */
export async function newestTools() {
  const node = await cachedNode(newestNode);
  return { npm: [node, await cachedNewestNpm()], env: environmentFor(node) };
}

/** Makes `cwd` a project, and installs into it. Its app.js prints what sample.js gives. */
export function install(cwd, args, { type = 'module', npm = ['npm'], env = process.env } = {}) {
  write(cwd, {
    'package.json': JSON.stringify({ private: true, type }),
    'app.js': `import { sample } from './sample.js';
      sample().then((result) => console.log(JSON.stringify(result)));`,
  });
  copyFileSync(new URL('sample.ts', import.meta.url), join(cwd, 'sample.js'));
  const [command, ...first] = npm;
  const flags = ['--prefer-offline', '--no-audit', `--before=${pinnedOn}`];
  run(command, [...first, 'install', ...flags, ...args], { cwd, env });
}

/** What sample.js gives on an engine. */
export function sampleOn(engine) {
  return {
    engine,
    html: '<p><del>é</del> 👍 <kbd>😀</kbd></p>\n',
    bytes: [...Buffer.from('<p>é</p>\n')],
    utf16: '<p>é</p>\n',
    hooked: '<p><a href="/b">a</a></p>\n',
    tooDeep: ['LIMIT_EXCEEDED', 'maxDepth'],
    malformed: ['INVALID_ENCODING', 1],
    data: [1, 2],
    built: 'a\n\n## b\n',
    hast: ['é', 0, 'a©\n', null, 'b', 14],
    mdast: ['paragraph', 'heading'],
    merged: '# a\n\n# b\n',
    later: ['<p><em>a</em></p>\n', '<p>b</p>\n', '<p>c</p>\n'],
  };
}

/** Runs a program that prints JSON, and gives that, its exit status and its standard error. */
export function runApp(args, { command = process.execPath, env = {}, cwd = undefined } = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return { status, stderr, result: stdout ? JSON.parse(stdout) : undefined };
}

/** A run of app.js that says nothing else. */
export const quietOn = (engine) => ({ status: 0, stderr: '', result: sampleOn(engine) });

export const markdown = '~~é~~ www.example.com';
export const html = '<p><del>é</del> <a href="http://www.example.com">www.example.com</a></p>\n';
