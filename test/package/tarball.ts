import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { list } from 'tar';
import { fromRoot } from '../../scripts/support/files.ts';
import { run, runNpm } from '../../scripts/support/run.ts';

function pack(folder) {
  runNpm(['run', 'build:wasm'], fromRoot());
  const [{ filename }] = JSON.parse(
    runNpm(['pack', '--json', '--pack-destination', folder], fromRoot()),
  );
  return join(folder, filename);
}

/** Packs once for all the test files, unless CMARKLY_TARBALL names a tarball to try. */
export async function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'cmarkly-package-'));
  const tarball = process.env.CMARKLY_TARBALL ?? pack(scratch);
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

/** Makes `cwd` a project, and installs into it. Its app.js prints what sample.js gives. */
export function install(cwd, args, { type = 'module' } = {}) {
  write(cwd, {
    'package.json': JSON.stringify({ private: true, type }),
    'app.js': `import { sample } from './sample.js';
      sample().then((result) => console.log(JSON.stringify(result)));`,
  });
  copyFileSync(new URL('sample.ts', import.meta.url), join(cwd, 'sample.js'));
  run('npm', ['install', '--prefer-offline', '--no-audit', ...args], { cwd });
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
