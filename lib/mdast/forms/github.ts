// What GitHub adds. Math and front matter have the shapes of remark's plugins. The rest are standard
// nodes, with `data` that tells remark-rehype what to make and `fromMdast` what they were.

import { getValue, type Settings } from '../../options/settings.ts';
import { parsedWith } from '../../parse/parse.ts';
import type { Fields } from '../../tree/fields.ts';
import type { CommitReference, Emoji, IssueReference, Mention } from '../../tree/types.ts';
import { type Form, type Forms, tagOf } from './form.ts';
import { fieldsFromTag, tagFor, taggedText } from './tagged.ts';
import { linesFrom, valueFrom, withoutLastLineEnd, withSourceLineEnds } from './values.ts';

interface Site {
  readonly baseUrl: string;
  readonly repository: string;
}

function siteIn(settings: Readonly<Settings> | undefined): Site | undefined {
  const repository = settings && getValue(settings, 'repository');
  return repository ? { baseUrl: getValue(settings, 'baseUrl') ?? '', repository } : undefined;
}

function reference<N extends Mention | IssueReference | CommitReference>(
  link: (node: N, site: Site) => readonly [className: string, path: string],
): Form<N> {
  return taggedText((node, { settings }) => {
    const site = siteIn(settings) ?? siteIn(parsedWith(node));
    if (site === undefined) return undefined;
    const [className, path] = link(node, site);
    return { hName: 'a', hProperties: { className: [className], href: `${site.baseUrl}/${path}` } };
  });
}

function mathElement(value: string, display: boolean): Fields {
  const className = ['language-math', display ? 'math-display' : 'math-inline'];
  return { className, children: [{ type: 'text', value }] };
}

/** The forms of what GitHub adds. */
export const githubForms = {
  alert: {
    reads: ['blockquote'],
    tagged: true,
    to(node, position) {
      const { variant } = node;
      const title = variant.replace(/^./, (letter) => letter.toUpperCase());
      const label = {
        type: 'paragraph',
        data: {
          hProperties: { className: ['markdown-alert-title'] },
          hChildren: [{ type: 'text', value: title }],
          cmarkly: { alertLabel: true },
        },
        // As a text, remark-stringify would escape it.
        children: [{ type: 'html', value: `[!${variant.toUpperCase()}]` }],
      };
      const hProperties = { className: ['markdown-alert', `markdown-alert-${variant}`] };
      const data = { hName: 'div', hProperties, cmarkly: tagFor(node) };
      return { type: 'blockquote', data, children: [label], position };
    },
    from: fieldsFromTag,
  },
  frontMatter: {
    reads: ['yaml', 'toml'],
    to: (node, position) => ({
      type: node.format,
      value: withSourceLineEnds(withoutLastLineEnd(node.literal), node),
      position,
    }),
    from: (given) => ({ format: given.type, literal: linesFrom(given) }),
  },
  mathBlock: {
    reads: ['math'],
    to(node, position) {
      const value = withSourceLineEnds(node.literal, node);
      const { className, children } = mathElement(value, true);
      const code = { type: 'element', tagName: 'code', properties: { className }, children };
      return {
        type: 'math',
        meta: null,
        value,
        data: { hName: 'pre', hChildren: [code] },
        position,
      };
    },
    from: (given) => ({ literal: valueFrom(given) }),
  },
  math: {
    reads: ['inlineMath'],
    to({ literal, display }, position) {
      const { className, children } = mathElement(literal, display);
      const data: Fields = { hName: 'code', hProperties: { className }, hChildren: children };
      if (display) data.cmarkly = { display };
      return { type: 'inlineMath', value: literal, data, position };
    },
    from: (given) => ({ literal: valueFrom(given), display: tagOf(given).display }),
  },
  emoji: taggedText<Emoji>(({ customUrl, literal }) => {
    if (customUrl === null) return undefined;
    const picture = { src: customUrl, alt: literal, title: literal, width: 20, height: 20 };
    const hProperties = { className: ['emoji'], ...picture, align: 'absmiddle' };
    return { hName: 'img', hProperties, hChildren: [] };
  }),
  mention: reference<Mention>(({ name, team }) => [
    'user-mention',
    team === null ? name : `orgs/${name}/teams/${team}`,
  ]),
  issueReference: reference<IssueReference>(({ repository, number }, site) => [
    'issue-link',
    `${repository ?? site.repository}/issues/${number}`,
  ]),
  commitReference: reference<CommitReference>(({ repository, hash }, site) => [
    'commit-link',
    `${repository ?? site.repository}/commit/${hash}`,
  ]),
} satisfies Forms;
