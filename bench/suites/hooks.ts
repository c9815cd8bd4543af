// The suites that measure what hooks and promises cost.
import type { Options } from '../../lib/index.ts';
import { cmarkly, loadCmarkly, contenders as peers, type Render } from '../contenders.ts';
import { type BatchContender, throughput } from '../measure.ts';
import type { Comparison, Contender, Plan } from '../suite.ts';

/** It does no work, so that only the cost of calling a hook is measured. */
const highlighter = (code: string): string => `<pre>${code}</pre>`;

const comment: Options = { preset: 'github-comment' };
const references = { baseUrl: 'https://github.com', repository: 'owner/project' };
const site: Options = {
  ...comment,
  references,
  highlight: highlighter,
  rewriteUrl: (url, kind) => (kind === 'image' ? `https://proxy.example/${url}` : undefined),
};
const resolving: Options = {
  ...site,
  references: { ...references, resolve: (found) => found.map((_, index) => index % 2 === 0) },
};

const md4x: Contender = {
  name: 'md4x, its highlighter',
  peer: 'md4x',
  async load(): Promise<Render> {
    const { renderToHtml } = await import('md4x/napi');
    const options = { highlighter };
    return (text) => renderToHtml(text, options);
  },
};

function asBatch(name: string, options: Options): BatchContender {
  return {
    name,
    async loadBatch() {
      const markdown = new (await loadCmarkly()).Markdown(options);
      return (documents) => markdown.toHtmlBatch(documents);
    },
  };
}

const awaitingEach: BatchContender = {
  name: 'await toHtmlAsync',
  async loadBatch() {
    const markdown = new (await loadCmarkly()).Markdown();
    return async (documents) => {
      let sum = 0;
      for (const text of documents) sum += (await markdown.toHtmlAsync(text)).charCodeAt(0);
      return sum;
    };
  },
};

const comparisons = {
  Highlighting: [
    cmarkly('highlight', { unsafe: true, highlight: highlighter }),
    cmarkly('no hook', { unsafe: true }),
    md4x,
  ],
  'A whole site': [
    cmarkly('github-comment, references, rewriteUrl, highlight', site),
    cmarkly('the same, with resolve', resolving),
    asBatch('that as a batch', resolving),
    md4x,
  ],
  References: [
    cmarkly('with references', { ...comment, references }),
    cmarkly('github-comment', comment),
  ],
  'One after another': [awaitingEach, cmarkly('toHtml', {})],
};

/** A comment site's hooks, and what `references` and a promise cost. `CMARKLY_ENGINE` picks ours. */
export async function* hooks(plan: Plan): AsyncIterable<Comparison> {
  const { engine } = (await loadCmarkly()).versions;
  for (const [title, contenders] of Object.entries(comparisons)) {
    yield* throughput(`${title} (${engine})`, contenders, plan);
  }
}

const tracker: Options = {
  ...comment,
  references: {
    ...references,
    names: 'unicode',
    custom: {
      ticket: { prefix: 'PROJ-', id: 'number', url: '/browse/{prefix}{id}' },
      mergeRequest: { prefix: '!', id: 'number', url: '/merge-requests/{id}' },
      label: { prefix: '~', id: 'name', url: '/labels/{id}' },
    },
  },
  links: { internal: ['github.com'], external: { target: '_blank', rel: 'nofollow noopener' } },
  images: { attributes: { loading: 'lazy' } },
};

/** A tracker's own references and its rules for links and images, against md4x with nothing. */
export function siteRules(plan: Plan): AsyncIterable<Comparison> {
  const compiling: Contender = {
    name: 'compile',
    async load(): Promise<Render> {
      const markdown = new (await loadCmarkly()).Markdown(tracker);
      return (text) => markdown.compile(text).html;
    },
  };
  const givingOptions: Contender = {
    name: 'toHtml, with the options in each call',
    async load(): Promise<Render> {
      const { toHtml } = await loadCmarkly();
      return (text) => toHtml(text, tracker);
    },
  };
  const ours = [
    cmarkly('toHtml', tracker),
    givingOptions,
    compiling,
    cmarkly('github-comment alone', comment),
  ];
  return throughput(
    "A site's own rules",
    [...ours, ...peers.filter(({ name }) => name === 'md4x')],
    plan,
  );
}

const keep = (): undefined => undefined;

/** Four `render` hooks that change nothing, against no hooks. */
export function renderHooks(plan: Plan): AsyncIterable<Comparison> {
  const render = { link: keep, image: keep, heading: keep, codeBlock: keep };
  const both = [
    cmarkly('link, image, heading and codeBlock', { unsafe: true, render }),
    cmarkly('no hook', { unsafe: true }),
  ];
  return throughput('Render hooks', both, plan);
}

/** A site's hooks in `toHtmlBatch`, against the same in a loop. Both keep every result. */
export function batchHooks(plan: Plan): AsyncIterable<Comparison> {
  const loop: BatchContender = {
    name: 'toHtml in a loop',
    async loadBatch() {
      const render = await cmarkly('', resolving).load();
      return (documents) => documents.map(render);
    },
  };
  const corpora = plan.corpora.filter(({ documents }) => documents.length > 1);
  const both = [asBatch('toHtmlBatch', resolving), loop];
  return throughput('A batch with hooks', both, { ...plan, corpora });
}
