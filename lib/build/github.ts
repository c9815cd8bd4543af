// The builders of what github.com adds.

import type {
  Alert,
  CommitReference,
  Emoji,
  FrontMatter,
  InlineMath,
  IssueReference,
  MathBlock,
  Mention,
} from '../tree/types.ts';
import { assemble } from './assemble.ts';
import type { BlockContent } from './content.ts';

/** An alert: `alert('warning', 'Back up first.')`. */
export function alert(variant: Alert['variant'], ...content: BlockContent[]): Alert {
  return assemble('alert', { variant }, content);
}

/** TeX in a line of text. With `display`, it is set on a line of its own. */
export function math(literal: string, display?: boolean): InlineMath {
  return assemble('math', { literal, display });
}

/** A block of TeX. */
export function mathBlock(literal: string): MathBlock {
  return assemble('mathBlock', { literal });
}

/** Front matter, from the text between its fences. The format is YAML by default. */
export function frontMatter(literal: string, format?: FrontMatter['format']): FrontMatter {
  return assemble('frontMatter', { literal, format });
}

/** An emoji by its name: `emoji('tada')`. One of your own needs its text or its image. */
export function emoji(
  name: string,
  custom?: Partial<Pick<Emoji, 'customText' | 'customUrl'>>,
): Emoji {
  return assemble('emoji', { ...custom, name });
}

/** A mention of a person, or of an organization's team. */
export function mention(name: string, team?: string | null): Mention {
  return assemble('mention', { name, team });
}

/** A reference to an issue, of another repository if one is given as `owner/project`. */
export function issueReference(number: number, repository?: string | null): IssueReference {
  return assemble('issueReference', { number, repository });
}

/** A reference to a commit, of another repository if one is given as `owner/project`. */
export function commitReference(hash: string, repository?: string | null): CommitReference {
  return assemble('commitReference', { hash, repository });
}
