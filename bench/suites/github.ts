import type { Options } from '../../lib/index.ts';
import { type Contender, loadCmarkly, type Render, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

function cmarkly(name: string, options: Options): Contender {
  return {
    name,
    async load(): Promise<Render> {
      const markdown = new (await loadCmarkly()).Markdown(options);
      return (text) => markdown.toHtml(text);
    },
  };
}

const references = { baseUrl: 'https://github.com', repository: 'owner/project' };

const ours: readonly Contender[] = [
  cmarkly('cmarkly, github-comment', { preset: 'github-comment' }),
  cmarkly('cmarkly, with references', { preset: 'github-comment', references }),
  cmarkly('cmarkly, gfm', {}),
];

const markdownIt: Contender = {
  name: 'markdown-it + sanitize-html',
  sampleLength: 1_000_000,
  async load(): Promise<Render> {
    const { default: MarkdownIt } = await import('markdown-it');
    const { full: emoji } = await import('markdown-it-emoji');
    const { default: sanitize } = await import('sanitize-html');
    const parser = new MarkdownIt({ html: true, linkify: true, breaks: true }).use(emoji);
    const allowedTags = [...sanitize.defaults.allowedTags, 'img', 'details', 'summary', 'del'];
    return (text) => sanitize(parser.render(text), { allowedTags });
  },
};

const remark: Contender = {
  name: 'remark + rehype-sanitize',
  sampleLength: 100_000,
  async load(): Promise<Render> {
    const processor = (await import('unified'))
      .unified()
      .use((await import('remark-parse')).default)
      .use((await import('remark-gfm')).default)
      .use((await import('remark-math')).default)
      .use((await import('remark-gemoji')).default)
      .use((await import('remark-breaks')).default)
      .use((await import('remark-rehype')).default, { allowDangerousHtml: true })
      .use((await import('rehype-raw')).default)
      .use((await import('rehype-sanitize')).default)
      .use((await import('rehype-stringify')).default);
    return (text) => String(processor.processSync(text));
  },
};

/** Throughput for strangers' comments: GitHub's features, with raw HTML sanitized. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const chosen = [...ours];
  if (plan.includes('markdown-it')) chosen.push(markdownIt);
  if (plan.includes('micromark')) chosen.push(remark);
  for (const corpus of plan.corpora) {
    const tasks: Task[] = [];
    for (const { name, sampleLength, load } of chosen) {
      const render = await load();
      const { documents, megabytes, note } = workload(corpus, sampleLength);
      tasks.push({ name, amount: megabytes, note, pass: () => renderAll(render, documents) });
    }
    const rows = await timeInterleaved(tasks, plan);
    yield {
      title: 'As GitHub shows it',
      corpus: corpus.name,
      unit: 'MB/s',
      better: 'higher',
      rows,
    };
  }
}
