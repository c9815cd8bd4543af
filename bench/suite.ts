import type { Corpus } from '../spec/corpus.ts';

/** What the command line chose. */
export interface Plan {
  readonly corpora: readonly Corpus[];
  /** Whether a contender was chosen. cmarkly always runs. */
  includes(contender: string): boolean;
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

/** What each file of bench/suites/ exports as `run`. The file's name is the suite's. */
export type Suite = (plan: Plan) => AsyncIterable<Comparison>;
