// Texts, with `data` that tells remark-rehype what to make and `fromMdast` what they were.

import type { Settings } from '../../options/settings.ts';
import { parsedWith } from '../../parse/parse.ts';
import type { Form, MdastSyntax } from '../../render/mdast/form.ts';
import { taggedText } from '../../render/mdast/tagged.ts';
import { commitClass, issueClass, mentionClass } from '../../schema/constants.ts';
import type { CommitReference, IssueReference, Mention } from './index.ts';

interface Site {
  readonly baseUrl: string;
  readonly repository: string;
}

function siteIn(settings: Readonly<Settings> | undefined): Site | undefined {
  const repository = settings?.values.repository;
  return repository ? { baseUrl: settings.values.baseUrl, repository } : undefined;
}

function reference<N extends Mention | IssueReference | CommitReference>(
  className: string,
  pathOf: (node: N, site: Site) => string,
): Form<N> {
  return taggedText(
    (node, { settings }) => {
      const site = siteIn(settings) ?? siteIn(parsedWith(node));
      if (site === undefined) return undefined;
      const href = `${site.baseUrl}/${pathOf(node, site)}`;
      return {
        hName: 'a',
        hProperties: { className: [className], href },
      };
    },
    ({ value }) => String(value),
  );
}

export default {
  forms: {
    mention: reference<Mention>(mentionClass, ({ name, team }) =>
      team === null ? name : `orgs/${name}/teams/${team}`,
    ),
    issueReference: reference<IssueReference>(
      issueClass,
      ({ repository, number }, site) => `${repository ?? site.repository}/issues/${number}`,
    ),
    commitReference: reference<CommitReference>(
      commitClass,
      ({ repository, hash }, site) => `${repository ?? site.repository}/commit/${hash}`,
    ),
  },
} satisfies MdastSyntax;
