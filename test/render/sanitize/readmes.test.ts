import { parseFragment } from 'parse5';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { dependencyCorpus } from '../../../spec/corpus.ts';
import { faultsOf } from './violations.ts';

const rehype = unified().use(rehypeRaw).use(rehypeSanitize).use(rehypeStringify);
const options = { footnotes: false, tagfilter: false };

/** Both sides start from one parser, so that only the sanitizers can differ. */
function sanitizedByRehype(markdown) {
  const value = toHtml(markdown, { ...options, unsafe: true });
  return rehype.stringify(rehype.runSync({ type: 'root', children: [{ type: 'raw', value }] }));
}

// The differences that are meant, each taken out of both sides.
const withoutFragmentPrefix = (value) => value.replace(/^#user-content-/, '#');
const isRefusedDestination = ({ name, value }) => /^(href|src)$/.test(name) && value === '';
const isLeftOverParagraph = (node, content) => node.tagName === 'p' && content.length === 0;
/** rehype turns any other `input` into a checkbox. */
const isUncheckedInput = (node) => node.tagName === 'input' && node.attrs.length === 2;
/** In rehype, a stray `<object>` swallows the end tags of the Markdown around it. */
const hasSwallowingTag = (markdown) => /<object>/i.test(toHtml(markdown, { unsafe: true }));

/** Tags, attributes and words, one to an entry. */
function tokensOf(node) {
  if (node.nodeName === '#text') return node.value.split(/\s+/).filter(Boolean);
  const content = node.childNodes.flatMap(tokensOf);
  if (isLeftOverParagraph(node, content) || isUncheckedInput(node)) return [];
  const attributes = (node.attrs ?? [])
    .filter((attribute) => !isRefusedDestination(attribute))
    .map(({ name, value }) => `${name}=${withoutFragmentPrefix(value.trim())}`);
  return [`<${node.nodeName} ${attributes.sort().join(' ')}>`, ...content, `</${node.nodeName}>`];
}

test('the READMEs of the dependencies come out as with rehype', { timeout: 120_000 }, () => {
  const documents = dependencyCorpus().documents.filter(
    (markdown) =>
      markdown.length < 60_000 &&
      toHtml(markdown).includes('<!-- raw HTML omitted -->') &&
      !hasSwallowingTag(markdown),
  );
  expect(documents.length).toBeGreaterThan(100);
  for (const markdown of documents) {
    const html = toHtml(markdown, { ...options, rawHtml: 'sanitize' });
    const [ours, theirs] = [html, sanitizedByRehype(markdown)].map((text) =>
      tokensOf(parseFragment(text)).join('\n'),
    );
    expect(ours, markdown.slice(0, 80)).toBe(theirs);
    expect(faultsOf(html)).toEqual([]);
  }
});
