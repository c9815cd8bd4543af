import type { Options } from '../../lib/index.ts';
import { loadCmarkly, type Render, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** It costs nothing, so that what is measured is the way to it and back. */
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

/** Runs a call on each document, one after another, like `renderAll`. */
async function awaitAll(
  render: (text: string) => Promise<string>,
  documents: readonly string[],
): Promise<number> {
  let sum = 0;
  for (const document of documents) sum += (await render(document)).charCodeAt(0);
  return sum;
}

/** A comment site's hooks, and what `references` and a promise cost. `CMARKLY_ENGINE` picks ours. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const { Markdown, versions } = await loadCmarkly();
  const md4x = plan.includes('md4x') ? await import('md4x/napi') : undefined;

  for (const corpus of plan.corpora) {
    const { documents, megabytes: amount } = workload(corpus);
    const task = (name: string, render: Render): Task => ({
      name,
      amount,
      pass: () => renderAll(render, documents),
    });
    const ours = (name: string, options: Options): Task => {
      const markdown = new Markdown(options);
      return task(name, (text) => markdown.toHtml(text));
    };
    const peerOptions = { highlighter };
    const peers = md4x
      ? [task('md4x, its highlighter', (text) => md4x.renderToHtml(text, peerOptions))]
      : [];
    const plain = new Markdown();
    const batched = new Markdown(resolving);

    const comparisons: Record<string, Task[]> = {
      Highlighting: [
        ours('highlight', { unsafe: true, highlight: highlighter }),
        ours('no hook', { unsafe: true }),
        ...peers,
      ],
      'A whole site': [
        ours('github-comment, references, rewriteUrl, highlight', site),
        ours('the same, with resolve', resolving),
        { name: 'that as a batch', amount, pass: () => batched.toHtmlBatch(documents) },
        ...peers,
      ],
      References: [
        ours('with references', { ...comment, references }),
        ours('github-comment', comment),
      ],
      'One after another': [
        {
          name: 'await toHtmlAsync',
          amount,
          pass: () => awaitAll((text) => plain.toHtmlAsync(text), documents),
        },
        ours('toHtml', {}),
      ],
    };
    for (const [title, tasks] of Object.entries(comparisons)) {
      yield {
        title: `${title} (${versions.engine})`,
        corpus: corpus.name,
        unit: 'MB/s',
        better: 'higher',
        rows: await timeInterleaved(tasks, plan),
      };
    }
  }
}
