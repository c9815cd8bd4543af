// Gets cmark-gfm's release archive, and checks it against the pinned hash.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fromCache } from '../scripts/support/cache.ts';
import { withTemporaryFolder } from '../scripts/support/files.ts';
import { describeError, run } from '../scripts/support/run.ts';
import type { Pin } from './pin.ts';

/** Somewhere to get the release archive from: a file, Debian's mirror or a URL. */
interface ArchiveSource {
  readonly name: string;
  read(): Buffer | Promise<Buffer>;
}

const archiveVariable = 'CMARKLY_SOURCE_ARCHIVE';
const downloadTimeoutMs = 60_000;

/** The archive at a URL. */
export function urlSource(url: string): ArchiveSource {
  return {
    name: url,
    async read(): Promise<Buffer> {
      const response = await fetch(url, { signal: AbortSignal.timeout(downloadTimeoutMs) });
      if (!response.ok) throw new Error(`HTTP status ${response.status}`);
      return Buffer.from(await response.arrayBuffer());
    },
  };
}

const osRelease = '/etc/os-release';

/** The code name of this machine's Debian release, or undefined on any other system. */
function debianCodename(): string | undefined {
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
function downloadFromDebian(codename: string, suite: string): Promise<Buffer> {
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

/** The sources to try, in order. If the user names a file, nothing is downloaded instead of it. */
export function archiveSources(pin: Pin): ArchiveSource[] {
  const file = process.env[archiveVariable];
  if (file) return [{ name: `${archiveVariable} (${file})`, read: () => readFileSync(file) }];

  const codename = debianCodename();
  if (codename === undefined) return [urlSource(pin.url)];
  const debian: ArchiveSource = {
    name: `Debian ${pin.debianSuite}'s source package`,
    read: () => downloadFromDebian(codename, pin.debianSuite),
  };
  return [debian, urlSource(pin.url)];
}

function sha256(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function saveToCache(path: string, archive: Buffer): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // It is written under another name first, so that another checkout never reads half a file.
    const partial = `${path}.${process.pid}`;
    writeFileSync(partial, archive);
    renameSync(partial, path);
  } catch (error) {
    console.error(`The cmark-gfm archive was not cached: ${describeError(error)}`);
  }
}

/** Returns the pinned archive from the cache or the first source whose bytes have its hash. */
export async function obtainArchive(
  pin: Pin,
  sources: readonly ArchiveSource[] = archiveSources(pin),
  cacheFolder: string = fromCache(),
): Promise<Buffer> {
  const cachePath = join(cacheFolder, `cmark-gfm-${pin.version}.tar.gz`);
  if (existsSync(cachePath)) {
    const cached = readFileSync(cachePath);
    if (sha256(cached) === pin.sha256) return cached;
  }

  const failures: string[] = [];
  for (const source of sources) {
    try {
      const archive = await source.read();
      const found = sha256(archive);
      if (found !== pin.sha256) throw new Error(`wrong SHA-256, ${found}`);
      saveToCache(cachePath, archive);
      return archive;
    } catch (error) {
      failures.push(`- ${source.name}: ${describeError(error)}`);
    }
  }
  throw new Error(
    [
      `Could not get the source of cmark-gfm ${pin.version}.`,
      ...failures,
      `To supply it, download ${pin.url}`,
      `(SHA-256 ${pin.sha256}) and set ${archiveVariable} to the file's path.`,
    ].join('\n'),
  );
}
