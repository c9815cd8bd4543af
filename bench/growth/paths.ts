import type { Options } from '../../lib/index.ts';
import { commonOptions } from '../../lib/options/table.ts';
import { contenders, loadCmarkly } from '../contenders.ts';

/** Something to do with a document. */
export type Path = (markdown: string) => unknown;

/** The switches that take syntax away or only change the output. */
const leftOff =
  /^(unsafe|preserve|ignore.*|greentext|strikethroughDoubleTilde|sourcePositions|noBreaks)$/;

/** Every syntax, with no limit on depth, so that deep shapes are really processed. */
function everything(): Options {
  const switches = [...commonOptions].filter(
    ([name, row]) => row.validator.type === 'boolean' && !leftOff.test(name),
  );
  return {
    ...Object.fromEntries(switches.map(([name]) => [name, true])),
    directives: 'all',
    rawHtml: 'sanitize',
    headingIds: { explicit: true, sections: true },
    references: { baseUrl: '/', repository: 'a/b' },
    maxDepth: Number.POSITIVE_INFINITY,
  };
}

/** The ways through cmarkly. */
export const ourPaths = ['gfm', 'html', 'positions', 'tree', 'markdown', 'formats'] as const;

/** One of `ourPaths`, or a peer's HTML by its name. */
export async function loadPath(name: string): Promise<Path> {
  const peer = contenders.find((contender) => contender.name === name);
  if (peer !== undefined) return peer.load();
  const { Markdown } = await loadCmarkly();
  const all = new Markdown(everything());
  const plain = new Markdown({ maxDepth: Number.POSITIVE_INFINITY });
  const paths: Record<string, Path> = {
    gfm: (text) => plain.toHtml(text),
    html: (text) => all.toHtml(text),
    positions: (text) => all.toHtml(text, { sourcePositions: true }),
    tree(text) {
      let lines = 0;
      for (const node of all.parse(text).walk()) lines += node.position?.end.line ?? 0;
      return lines;
    },
    markdown: (text) => all.toMarkdown(text),
    formats: (text) => [all.toText(text), all.toXml(text), all.toLatex(text), all.toMan(text)],
  } satisfies Record<(typeof ourPaths)[number], Path>;
  return paths[name] as Path;
}

/** The time of one run, in milliseconds, and whether a limit or an error ended it. */
export function timeOnce(path: Path, markdown: string): { time: number; error?: string } {
  const start = performance.now();
  try {
    path(markdown);
    return { time: performance.now() - start };
  } catch (thrown) {
    const { limit, name } = thrown as Error & { limit?: string };
    return { time: performance.now() - start, error: limit ?? name };
  }
}
