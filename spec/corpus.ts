// Loads real Markdown documents, for the tests and the benchmark.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { markdownEnding } from '../lib/tools/page/format-names.ts';
import { fromRoot, listFiles } from '../scripts/support/files.ts';

/** A named set of real Markdown documents. */
export interface Corpus {
  readonly name: string;
  readonly documents: readonly string[];
}

const archiveSuffix = '.json.gz';

function readArchive(path: string): Corpus {
  const documents: unknown = JSON.parse(gunzipSync(readFileSync(path)).toString());
  if (!Array.isArray(documents) || !documents.every((item) => typeof item === 'string')) {
    throw new Error(`${path} is not a JSON array of strings`);
  }
  return { name: basename(path, archiveSuffix), documents };
}

function readMarkdownFiles(folder: string): string[] {
  return listFiles(folder)
    .filter((path) => markdownEnding.test(path))
    .map((path) => readFileSync(join(folder, path), 'utf8'));
}

/**
 * Reads a Markdown file, a gzipped JSON array of documents (`.json.gz`) or a folder. A folder gives
 * a corpus for each such array in it or, if it has none, one corpus of its Markdown files.
 */
export function loadCorpora(path: string): Corpus[] {
  const name = basename(resolve(path));
  if (!statSync(path).isDirectory()) {
    if (path.endsWith(archiveSuffix)) return [readArchive(path)];
    return [{ name, documents: [readFileSync(path, 'utf8')] }];
  }
  const archives = listFiles(path).filter((file) => file.endsWith(archiveSuffix));
  if (archives.length > 0) return archives.map((file) => readArchive(join(path, file)));

  const documents = readMarkdownFiles(path);
  if (documents.length === 0) throw new Error(`${path} holds no .md or ${archiveSuffix} file`);
  return [{ name, documents }];
}

/** The corpora in `../shared/corpus`, beside the checkout; none if that folder is missing. */
export function sharedCorpora(): Corpus[] {
  const folder = fromRoot('../shared/corpus');
  return existsSync(folder) ? loadCorpora(folder) : [];
}

/** The distinct Markdown files that the installed packages ship. */
export function dependencyCorpus(): Corpus {
  return { name: 'packages', documents: [...new Set(readMarkdownFiles(fromRoot('node_modules')))] };
}

/** Real documents for a test: the packages' Markdown, and any corpora beside the checkout. */
export function testCorpora(): Corpus[] {
  return [dependencyCorpus(), ...sharedCorpora()];
}
