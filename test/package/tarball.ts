import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/support/files.ts';
import { run, runNpm } from '../../scripts/support/run.ts';

/** Packs once for all the test files, into a folder outside the checkout. */
export function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'cmarkly-package-'));
  const [packed] = JSON.parse(
    runNpm(['pack', '--json', '--pack-destination', scratch], fromRoot()),
  );
  const paths = packed.files.map(({ path }) => path);
  project.provide('packed', { scratch, paths, tarball: join(scratch, packed.filename) });
  return () => rmSync(scratch, { recursive: true, force: true });
}

/** Makes `cwd` an empty project, and installs into it. */
export function install(cwd, args, env = {}) {
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  const options = { cwd, env: { ...process.env, ...env } };
  run('npm', ['install', '--prefer-offline', '--no-audit', ...args], options);
}

export const markdown = '~~é~~ www.example.com';
export const html = '<p><del>é</del> <a href="http://www.example.com">www.example.com</a></p>\n';

/** A module that prints `html`. */
export const program = `import { toHtml } from 'cmarkly';
  process.stdout.write(toHtml(${JSON.stringify(markdown)}));`;
