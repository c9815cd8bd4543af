import fc from 'fast-check';
import { parse } from '../../../lib/index.ts';
import { generatedDocuments, gfmFragments } from '../../../spec/generated.ts';

export const references = { baseUrl: 'https://example.com', repository: 'own/repo' };
export const comment = { preset: 'github-comment', references };
export const file = { preset: 'github-file', references, headingIds: { explicit: true } };

const githubFragments = {
  linePrefixes: ['> ', '> ', '# '],
  wholeLines: [
    ...['> [!NOTE]', '> [!tip] ', '[!WARNING]', '$$', '$$', '```math', '---', '...', '+++'],
    ...['a: 1', '<details>', '</details>', '# a {#b}'],
  ],
  inlines: [
    ...[':smile:', ':+1:', ':white_check_mark:', ':', 'smile', '$', '$', '$$', '$x$', '$`', '`$'],
    ...['$5', '@me', '@org/team', '#1', 'GH-2', 'a/b#3', 'abc1234', 'a/b@abc1234', '/', '1'],
    ...[' {#id}', '{#', '}', '\\:', '\\@', '\\$', '\\#', '<code>', '</code>', ' ', ' ', ' '],
  ],
};

const documents = generatedDocuments(gfmFragments, githubFragments);

/** Runs a check on seeded documents that are dense with every feature's markers. */
export function forDocuments(check, numRuns = Number(process.env.RUNS ?? 1500)) {
  fc.assert(fc.property(documents, check), { seed: 5, numRuns });
}

/** The source of each node of some types. */
export const sourcesOf = (types, text, options = comment) =>
  parse(text, options)
    .findAll(types)
    .map((node) => node.source);
