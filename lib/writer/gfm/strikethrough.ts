import type { Delimiter, Syntax } from '../syntax.ts';

const tildes: Delimiter = { markers: ['~~', '~'], transparent: true, tags: ['<del>', '</del>'] };

/** `~~text~~`. */
export const strikethrough: Syntax = {
  flag: 'strikethrough',
  handlers: { strikethrough: (node, { run }) => run.delimit(node, tildes) },
  fallbacks: {
    strikethrough(_node, { run }) {
      run.verbatim('<del>');
      return () => run.verbatim('</del>');
    },
  },
  unsafe: [
    { characters: '~', paired: true, pattern: /(?<! )~|~(?! )/ },
    // Emphasis would look past it for its neighbour.
    { characters: '~', pattern: /(?<=[*_])~|~[*_]/ },
  ],
};
