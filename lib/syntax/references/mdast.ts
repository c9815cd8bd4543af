// Texts, with `data` that tells remark-rehype what to make and `fromMdast` what they were.

import { flagSet } from '../../options/flags.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { parsedWith } from '../../parse/parse.ts';
import type { Form, MdastSyntax } from '../../render/mdast/form.ts';
import { taggedText } from '../../render/mdast/tagged.ts';
import {
  commitClass,
  customClassSuffix,
  issueClass,
  mentionClass,
} from '../../schema/constants.ts';
import type { Values } from '../../schema/generated/values.ts';
import type { CommitReference, CustomReference, IssueReference, Mention } from './index.ts';

/** A reference's link, or `undefined` if the options do not say where it leads. */
type Link = { readonly className: string; readonly href: string } | undefined;

function siteIn(settings: Readonly<Settings> | undefined): Values | undefined {
  return settings && hasFlag(settings, flagSet('references')) ? settings.values : undefined;
}

function reference<N extends Mention | IssueReference | CommitReference | CustomReference>(
  linkOf: (node: N, site: Values) => Link,
): Form<N> {
  return taggedText(
    (node, { settings }) => {
      const site = siteIn(settings) ?? siteIn(parsedWith(node));
      const link = site && linkOf(node, site);
      return link && { hName: 'a', hProperties: { className: [link.className], href: link.href } };
    },
    ({ value }) => String(value),
  );
}

function inRepository(className: string, named: string | null, path: string, site: Values): Link {
  const repository = named ?? site.repository;
  return repository ? { className, href: `${site.baseUrl}/${repository}/${path}` } : undefined;
}

export default {
  forms: {
    mention: reference<Mention>(({ name, team }, { baseUrl }) => ({
      className: mentionClass,
      href: `${baseUrl}/${encodeURI(team === null ? name : `orgs/${name}/teams/${team}`)}`,
    })),
    issueReference: reference<IssueReference>(({ repository, number }, site) =>
      inRepository(issueClass, repository, `issues/${number}`, site),
    ),
    commitReference: reference<CommitReference>(({ repository, hash }, site) =>
      inRepository(commitClass, repository, `commit/${hash}`, site),
    ),
    customReference: reference<CustomReference>(({ kind, prefix, id }, { customKinds }) => {
      const href = customKinds
        .find(({ name }) => name === kind)
        ?.url.replace(/\{(?:prefix|id)\}/g, (slot) =>
          encodeURIComponent(slot === '{id}' ? id : prefix),
        );
      return href === undefined ? undefined : { className: kind + customClassSuffix, href };
    }),
  },
} satisfies MdastSyntax;
