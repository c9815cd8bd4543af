import '../../syntax/index.ts';

export { merge } from './merge.ts';
export type {
  MergeChange,
  MergeOptions,
  MergePreferences,
  MergeResult,
  MergeSide,
} from './options.ts';
