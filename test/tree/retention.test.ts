// What people cache must not keep its input alive.
import { expect, test } from 'vitest';
import { headings, parse, tableOfContents, toHtml, toMarkdown } from '../../lib/index.ts';
import { standaloneCopy } from '../../lib/tree/edits/copy.ts';
import { printing, runScript } from '../safety/support.ts';

test('results that are kept do not keep their inputs', () => {
  const body = `
    const { compile, excerpt, headings, Markdown, parse, tableOfContents } = cmarkly;
    const options = { headingIds: { explicit: true }, rawHtml: 'sanitize' };
    const input = (n) => '# A heading with [a long enough link](/a/long/enough/path) {#a-long-enough-id}\\n\\n' +
      '<h2>A raw heading, long enough</h2>\\n\\n~~~\\n' + String(n).repeat(2 ** 20) + '\\n~~~\\n';
    const calls = {
      url: (text) => parse(text).find('link').url,
      headings: (text) => headings(text, { ...options, raw: true }),
      method: (text) => new Markdown(options).headings(text),
      contents: (text) => tableOfContents(text, options),
      contentsOfTree: (text) => tableOfContents(parse(text, options)),
      compile: (text) => ({ ...compile(text, options), html: '' }),
      compileWithHooks: (text) => ({ ...compile(text, { highlight: (code) => code }), html: '' }),
      excerpt: (text) => excerpt(text),
      excerptOfTree: (text) => excerpt(parse(text)),
      toJSON: (text) => parse(text, options).firstChild.toJSON(),
    };
    const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const kept = [];
    const retaining = Object.keys(calls).filter((name) => {
      // The first call may grow WebAssembly's memory.
      calls[name](input(0));
      const before = used();
      for (let n = 0; n < 10; n++) kept.push(calls[name](input(n)));
      return used() - before > 6 * 2 ** 20;
    });
    console.log(retaining.join(), kept.length);`;
  // A URL is a slice of the input, which shows that the measurement works.
  expect(runScript(body, ['--expose-gc'])).toEqual(printing('url 100'));
});

const text = '\ufeffé 😀\r\n\r\n> - # Zoë _a_ \\* [b](/c)\n\nTwo\n__lines__\n===\n';

test('a standalone copy has the positions and the source of its node', () => {
  const facts = (root) =>
    Array.from(root.walk(), ({ position, source, byteRange }) => ({ position, source, byteRange }));
  const options = { sourcePositions: true };
  for (const heading of parse(text).findAll('heading')) {
    const copy = standaloneCopy(heading);
    expect(copy.equals(heading)).toBe(true);
    expect(facts(copy)).toEqual(facts(heading));
    expect(toHtml(copy, options)).toBe(toHtml(heading, options));
  }
});

test('an edited node is copied with its edits and its position', () => {
  const heading = parse(text).find('heading');
  heading.append(parse('other').find('text'));
  expect(standaloneCopy(heading).toJSON()).toEqual(heading.toJSON());
});

test("a tree's headings are its own nodes, and its contents keep their spelling", () => {
  const document = parse(text);
  expect(headings(document)[0].node).toBe(document.find('heading'));
  expect(headings(text)[0].node.position).toEqual(document.find('heading').position);
  expect(toMarkdown(tableOfContents(text), { preserve: true })).toContain('[Zoë _a_ \\* b]');
});
