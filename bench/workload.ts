import { type Corpus, dependencyCorpus } from '../spec/corpus.ts';

/** The text that one contender is given. */
export interface Workload {
  readonly documents: readonly string[];
  /** Its size as UTF-8, in millions of bytes. */
  readonly megabytes: number;
  /** Says so if this is only part of the corpus. */
  readonly note: string | undefined;
}

/** The installed packages' Markdown, whole and cut into sections the size of a comment. */
export function defaultCorpora(): Corpus[] {
  const packages = dependencyCorpus();
  const sections = packages.documents
    .flatMap((document) => document.split(/^(?=#+ )/m))
    .filter((section) => section.length >= 80 && section.length <= 1200)
    // Decoded afresh, as a comment would be: a slice keeps its parent's two-byte representation.
    .map((section) => Buffer.from(section).toString());
  return [{ name: 'sections', documents: sections }, packages];
}

/** A corpus, or its first `length` characters up to a line's end. */
export function workload(corpus: Corpus, length: number = Infinity): Workload {
  const documents: string[] = [];
  let left = length;
  for (const document of corpus.documents) {
    const fits = document.length <= left;
    documents.push(
      fits ? document : document.slice(0, document.lastIndexOf('\n', left) + 1 || left),
    );
    left -= document.length;
    if (!fits) break;
  }
  const megabytes = documents.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1e6;
  const note = left < 0 ? `on the first ${megabytes.toFixed(2)} MB` : undefined;
  return { documents, megabytes, note };
}
