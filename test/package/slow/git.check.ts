// An install from a git URL, which builds the last commit as a clone does.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, inject } from 'vitest';
import { fromRoot } from '../../../scripts/support/files.ts';
import { testInstalled } from '../installed.ts';
import { install, newestTools } from '../tarball.ts';

const cwd = join(inject('packed').scratch, 'git');

beforeAll(async () => {
  install(cwd, ['--allow-git=root', `git+${pathToFileURL(fromRoot())}`], await newestTools());
});

testInstalled(cwd, 'prebuilds/');
