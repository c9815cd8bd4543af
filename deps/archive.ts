import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromCache } from '../scripts/support/cache.ts';
import { describeError } from '../scripts/support/run.ts';
import { debianCodename, downloadFromDebian } from './debian.ts';
import type { Pin } from './pin.ts';

/** A place that may have the release archive. */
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

/** Where to look, in order. Whoever names a file wants no download in its place. */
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
    // Renamed into place, so that a build in another checkout never reads half a file.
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
