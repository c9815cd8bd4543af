// Fields that follow from the stored ones, and so can only be read.

import { native } from '../native.ts';
import { readFrontMatter } from './front-matter.ts';
import type { NodeType } from './kinds.ts';
import type { StoredNode } from './stored.ts';
import type { NodeOf } from './types.ts';

type Readers<Type extends NodeType> = Readonly<Record<string, (node: NodeOf<Type>) => unknown>>;

const readers: { readonly [Type in NodeType]?: Readers<Type> } = {
  frontMatter: { data: readFrontMatter },
  emoji: {
    literal: ({ name, customText, customUrl }) =>
      customText ?? ((customUrl === null && native.emoji(name)) || `:${name}:`),
  },
  mention: { literal: ({ name, team }) => (team === null ? `@${name}` : `@${name}/${team}`) },
  issueReference: {
    literal: ({ repository, prefix, number }) =>
      repository === null ? `${prefix}${number}` : `${repository}#${number}`,
  },
  commitReference: {
    literal: ({ repository, hash }) => (repository === null ? hash : `${repository}@${hash}`),
  },
};

/** How each such field is read, by node type and name. */
export const derivedFields = readers as unknown as Partial<
  Record<NodeType, Record<string, (node: StoredNode) => unknown>>
>;
