// What a suite of the benchmark is given and what it reports, and the text that it runs on.
import { type Corpus, dependencyCorpus } from '../spec/corpus.ts';

/** What the command line chose. */
export interface Plan {
  readonly corpora: readonly Corpus[];
  /** Whether `--contenders` chose that peer. cmarkly always runs. */
  includes(peer: string): boolean;
  /** Time for each contender on each corpus, over all rounds. */
  readonly seconds: number;
  readonly rounds: number;
}

/** One contender's figure. */
export interface Row {
  readonly name: string;
  readonly value: number;
  /** Half the distance between the rounds' quartiles, as a share of the median. */
  readonly spread?: number;
  readonly note?: string | undefined;
  /** Set when the figure is for other work than ours, so that a ratio would mislead. */
  readonly incomparable?: boolean;
}

/** Figures that compare with each other. The first row is ours. */
export interface Comparison {
  readonly title: string;
  readonly corpus?: string;
  readonly unit: string;
  readonly better: 'higher' | 'lower';
  readonly rows: readonly Row[];
}

/** A group of comparisons that `--suites` can name. bench/main.ts lists them. */
export type Suite = (plan: Plan) => AsyncIterable<Comparison>;

/** A package that is set up for one kind of work on a document. */
export interface Contender<Result = string> {
  readonly name: string;
  /** The name by which `--contenders` chooses it. Our own contenders have none, and always run. */
  readonly peer?: string;
  /** For one too slow for a whole corpus: how many of the corpus's first characters to give it. */
  readonly sampleLength?: number;
  /** Imports the package, and returns the call to measure. */
  load(): Promise<(markdown: string) => Result>;
}

/** Our contenders, and the peers that the plan asks for. */
export function chosen<Kind extends { readonly peer?: string }>(
  all: readonly Kind[],
  plan: Plan,
): Kind[] {
  return all.filter(({ peer }) => peer === undefined || plan.includes(peer));
}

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
    // Each is decoded again, as a real comment would be. V8 stores a slice in two bytes a character
    // if any part of its parent needs that.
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
