// Uses every part of the package that runs everywhere. It is plain JavaScript, and is copied into
// each project that is tried.
import {
  MarkdownError,
  parse,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toHtmlBuffer,
  toMarkdown,
  versions,
} from 'cmarkly';
import { heading } from 'cmarkly/build';
import { toHast } from 'cmarkly/hast';
import { toMdast } from 'cmarkly/mdast';
import { merge } from 'cmarkly/merge';

function failure(work) {
  try {
    return work();
  } catch (error) {
    return error instanceof MarkdownError ? [error.code, error.limit ?? error.offset] : `${error}`;
  }
}

export async function sample() {
  const dataOf = (text) => parse(text, { frontMatter: true }).firstChild.data;
  const document = parse('a\n');
  document.append(heading(2, 'b'));
  return {
    engine: versions.engine,
    html: toHtml('~~é~~ :+1: <kbd onclick="x">😀</kbd>', { preset: 'github-comment' }),
    bytes: Array.from(toHtmlBuffer(new Uint8Array([0xc3, 0xa9]))),
    utf16: toHtml(new Uint8Array([0xff, 0xfe, 0xe9, 0])),
    hooked: toHtml('[a](b)', { rewriteUrl: (url) => `/${url}` }),
    tooDeep: failure(() => toHtml('> > > a', { maxDepth: 2 })),
    malformed: failure(() => parse(new Uint8Array([0x61, 0xff]))),
    data: [dataOf('---\na: [1]\n---\n').a[0], dataOf('+++\nb = 2\n+++\n').b],
    built: toMarkdown(document),
    hast: toHast('é\n\n<P>a&copy\n\n# b', { unsafe: true }).children.flatMap((node) =>
      node.tagName ? [node.children[0].value, node.position?.start.offset ?? null] : [],
    ),
    mdast: toMdast(document).children.map(({ type }) => type),
    merged: merge('# a\n\n# b\n', '# a\n').text,
    later: [await toHtmlAsync('*a*'), ...(await toHtmlBatch(['b', 'c']))],
  };
}
