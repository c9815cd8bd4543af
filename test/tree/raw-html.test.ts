import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { commentsIn, nextHtmlToken, scanHtml, stripTags } from '../../lib/tree/model/raw-html.ts';

const sources = (html) => Array.from(scanHtml(html), ({ start, end }) => html.slice(start, end));

test.each([
  ['a <b>c</B > 1 < 2 <3', ['<b>', '</B >']],
  ['<a title="x>y" b=\'<i>\'>z', ['<a title="x>y" b=\'<i>\'>']],
  ['<!-- <a> --><!--><!---><!-- x --!>y', ['<!-- <a> -->', '<!-->', '<!--->', '<!-- x --!>']],
  ['<script>"<a>"</scripts></SCRIPT><p>', ['<script>', '</SCRIPT>', '<p>']],
  ['<style><a>', ['<style>']],
  ['<p><a href="x><b>', ['<p>', '<a href="x><b>']],
])('finds the tokens of %s', (html, expected) => {
  expect(sources(html)).toEqual(expected);
});

test.each([
  '<a HREF="x y" b=\'"\' c=d/e f g = h i="">',
  '<a/b/c=d/>',
  '<a b="1"c="2" =d e=f=g\nh\n=\n"i">',
  "<a b\"c='d' e<f g=>",
])('reads the attributes of %s as a browser does', (html) => {
  const { attributes } = nextHtmlToken(html);
  expect(
    attributes.map(({ name, start, end }) => ({ name, value: html.slice(start, end) })),
  ).toEqual(parseFragment(html).childNodes[0].attrs);
});

test('says how a token ends', () => {
  expect(nextHtmlToken('<br />')).toMatchObject({ isSelfClosing: true, isComplete: true });
  expect(nextHtmlToken('<a b=c/>')).toMatchObject({ isSelfClosing: false });
  expect(nextHtmlToken('<!-- a')).toMatchObject({ text: ' a', isComplete: false });
  expect(nextHtmlToken('<a b c="d')).toMatchObject({
    isComplete: false,
    attributes: [{ quote: null }, { quote: '"', start: 8, end: 9 }],
  });
});

test('lists comments and strips tags', () => {
  const html = '<i title="<!--a-->"><!--b-->c</i><script><!--d--></script>';
  expect(Array.from(commentsIn(html), ({ text }) => text)).toEqual(['b', 'd']);
  expect(stripTags('<i title=">">a</i><!-- b --> < c')).toBe('a < c');
});
