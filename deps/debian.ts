import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withTemporaryFolder } from '../scripts/support/files.ts';
import { run } from '../scripts/support/run.ts';

const osRelease = '/etc/os-release';

/** The code name of this machine's Debian release, or undefined on any other system. */
export function debianCodename(): string | undefined {
  const release = existsSync(osRelease) ? readFileSync(osRelease, 'utf8') : '';
  if (!/^ID=debian$/m.test(release)) return undefined;
  return /^VERSION_CODENAME=(\w+)$/m.exec(release)?.[1];
}

/** The mirror from which apt takes the system's own packages. */
function configuredMirror(codename: string): string {
  const format = '$(RELEASE) $(COMPONENT) $(REPO_URI)';
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', format]);
  const pattern = new RegExp(
    `^(?:${codename}|(?:old)*stable|testing|unstable|sid) main (.+)$`,
    'm',
  );
  const mirror = pattern.exec(targets)?.[1];
  if (mirror === undefined) throw new Error(`apt has no source for "${codename} main"`);
  return mirror;
}

/** Takes the archive from `suite`'s source package, leaving the system's apt state alone. */
export function downloadFromDebian(codename: string, suite: string): Promise<Buffer> {
  return withTemporaryFolder((folder: string): Buffer => {
    for (const path of ['parts', 'lists/partial', 'cache/archives/partial']) {
      mkdirSync(join(folder, path), { recursive: true });
    }
    const list = join(folder, 'sources.list');
    writeFileSync(list, `deb-src ${configuredMirror(codename)} ${suite} main\n`);
    const options = [
      `Dir::Etc::sourcelist=${list}`,
      `Dir::Etc::sourceparts=${join(folder, 'parts')}`,
      `Dir::State::lists=${join(folder, 'lists')}`,
      `Dir::Cache=${join(folder, 'cache')}`,
    ].flatMap((option) => ['-o', option]);

    run('apt-get', [...options, 'update', '--error-on=any']);
    run('apt-get', [...options, 'source', '--download-only', '--tar-only', 'cmark-gfm'], {
      cwd: folder,
    });
    const archive = readdirSync(folder).find((name) => name.endsWith('.orig.tar.gz'));
    if (archive === undefined) throw new Error('the source package has no upstream archive');
    return readFileSync(join(folder, archive));
  });
}
