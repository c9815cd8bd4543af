import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../../lib/options/resolve.ts';
import { commonOptions } from '../../../lib/options/table.ts';
import { parseWith } from '../../../lib/parse/parse.ts';
import { impliedOptions, renderPage, writeAs } from '../../../lib/tools/page/page.ts';
import { parseTemplate } from '../../../lib/tools/page/template.ts';

function fill(text, metadata, { format = 'html', markdown = '', ...options } = {}) {
  const template = parseTemplate(text);
  const settings = resolveOptions({ ...impliedOptions(template), ...options }, commonOptions);
  const document = parseWith(markdown, settings);
  const body = writeAs(format, markdown, settings);
  return renderPage(template, { format, settings, document, body, metadata, name: 'name' });
}

describe('syntax', () => {
  const loop = ['x'];
  loop.push(loop);
  const people = [{ name: 'A', pets: ['c', 'd'] }, { name: 'B' }];
  const metadata = { a: 'A', no: false, zero: 0, empty: [], people, deep: { list: [1, 2] }, loop };

  test.each([
    ['$a$ $ a $ $\u007ba} $$a$$', 'A A A $a$'],
    ['[$none$$a.b.c$$constructor$$a.length$]', '[]'],
    ['$deep.list$ $no$ $deep$ $loop$', '12 false true x'],
    ['$if(a)$1$else$2$endif$$if(none)$1$else$2$endif$', '12'],
    ['$if(no)$1$elseif(empty)$2$elseif(zero)$3$else$4$endif$.', '3.'],
    ['$for(people)$$people.name$$sep$, $endfor$', 'A, B'],
    ['$for(people)$$it.name$($for(it.pets)$$it$$people.name$$endfor$)$endfor$', 'A(cAdA)B()'],
    ['$for(deep.list)$($deep.list$)$endfor$', '(1)(2)'],
    ['$for(a)$($a$)$endfor$$for(none)$x$endfor$', '(A)'],
    ['1\r\n$if(no)$\r\n2\r\n$else$\r\n3\r\n$endif$\r\n4', '1\r\n3\r\n4'],
    ['$if(a)$1$endif$\n2', '1\n2'],
    ['\ufeff$-- gone\na $-- gone\nb', 'a \nb'],
  ])('fills %j', (template, output) => {
    expect(fill(template, metadata)).toBe(output);
  });

  test.each([
    ['\n$5 or $6', 'line 2: $5 or $ is not a variable. Write $$ for a dollar sign'],
    ['$', 'line 1: $ is not a variable'],
    ['$for(a)$\n$endif$', 'line 2: $endif$ has no $if()$'],
    ['$if(a)$\n$elseif(b)$', 'line 1: $if(a)$ has no $endif$'],
    ['$if(a)$$else$$else$$endif$', '$else$ is repeated'],
  ])('refuses %j', (template, message) => {
    expect(() => parseTemplate(template)).toThrow(message);
  });
});

describe('values', () => {
  const v = `*a* <b> "c" & 'd'`;
  const plain = 'a &lt;b&gt; &quot;c&quot; &amp; &#39;d&#39;';
  const markup = `<em>a</em> &lt;b&gt; &quot;c&quot; &amp; 'd'`;

  test.each([
    ['<p>$v$', `<p>${markup}`],
    ['<TITLE>$v$</Title>$v$', `<TITLE>${plain}</Title>${markup}`],
    [`<a title='>$v$' b="$v$">$v$`, `<a title='>${plain}' b="${plain}">${markup}`],
    ['<!-- <a b=" $v$ -->$v$', `<!-- <a b=" ${plain} -->${markup}`],
    ['<title$if(v)$ a$endif$>$v$', `<title a>${plain}`],
    ['1 < 2 $v$', `1 < 2 ${markup}`],
  ])('are escaped for their place in %s', (template, output) => {
    expect(fill(template, { v })).toBe(output);
  });

  test.each([
    ['<a b=$v$>', 'a b=c', '<a b=a&#x0020;b&#x003d;c>'],
    ['<a href="$v$">', 'https://a.b/_c_?d&e', '<a href="https://a.b/_c_?d&amp;e">'],
    ['<a href="$v$">', ' Java\tscript:a', '<a href="">'],
    ['<a href="/$v$">', 'a:b', '<a href="/a:b">'],
    ['<script>"$v$"', '"</script>', '<script>"\\u0022\\u003c\\u002fscript\\u003e"'],
    [`<a onclick="f('$v$')">`, "'", `<a onclick="f('\\u0027')">`],
    ['<style>a{color:$v$}', '#fff}', '<style>a{color:#fff\\00007d}'],
  ])('cannot break out of %s', (template, v, output) => {
    expect(fill(template, { v })).toBe(output);
  });

  test.each([
    ['<a href="$a$://$b$">', 'javascript', '%0aalert(1)', '<a href="">'],
    ['<a href="$a$://$b$">', 'https', 'c.d', '<a href="https://c.d">'],
    ['<a href="$a$$b$" id="$b$">', 'java', 'script:c', '<a href="" id="script:c">'],
    ["<a href='java$a$:$b$'>", 'script', 'c', "<a href='java'>"],
    ['<a href="$a$&#58;$b$">', 'javascript', 'c', '<a href="">'],
    ['<a href="$a$&$b$">', 'javascript', 'colon;c', '<a href="">'],
    ['<a href="$for(a)$$it$$endfor$">', ['java', 'script', ':c'], '', '<a href="">'],
    ['<a href=$a$:$b$ id=c>', 'javascript', 'c', '<a href="" id=c>'],
    ['<a id=$a$ href=$b$>', 'c', 'javascript:c', '<a id=c href="">'],
    ['<a $a$="$b$">', 'href', 'javascript:c', '<a href="">'],
    ['<a href="$a$/$b$">$b$', 'c', 'd:e', '<a href="c/d:e">d:e'],
    ['<a href="app://$a$:$b$', 'c', '80', '<a href="app://c:80'],
  ])('make no script together in %s', (template, a, b, output) => {
    expect(fill(template, { a, b })).toBe(output);
  });

  test.each([
    ['1. One', '1. One'],
    ['# _a_', '# <em>a</em>'],
    ['_a_\nb\n', '<em>a</em>\nb'],
    ['a\n\n<div>', '<p>a</p>\n<p>&lt;div&gt;</p>'],
    ['', ''],
  ])('%j is inline if it can be', (v, output) => {
    expect(fill('$v$', { v })).toBe(output);
  });

  test('keep raw HTML under unsafe, where markup can go', () => {
    expect(fill('<title>$v$</title>$v$', { v: '<b>a</b>' }, { unsafe: true })).toBe(
      '<title>a</title><b>a</b>',
    );
  });

  test.each([
    [
      'latex',
      '\\title{$v$}',
      '*a* 5% \\input{b}',
      '\\title{\\emph{a} 5\\% \\textbackslash{}input\\{b\\}}',
    ],
    ['man', '.TH "$v$"', '*a* "b"\n\\c', '.TH "a \\(dqb\\(dq \\ec"'],
    ['man', '.PP\n$v$', '.so a', '.PP\n\\&.so a'],
    ['xml', '<a b="$v$">', '*a* "', '<a b="a &quot;">'],
    ['json', '"$v$"', '*a* "', '"a \\""'],
    ['markdown', '$v$', '_a_', '*a*'],
    ['text', '$v$', '_a_ <b>', 'a <b>'],
  ])('are escaped in %s', (format, template, v, output) => {
    expect(fill(template, { v }, { format })).toBe(output);
  });
});

describe('built-in variables', () => {
  test('metadata cannot replace the body', () => {
    expect(fill('$body$$toc$', { body: 'x', toc: 'y' }, { markdown: '$a$' })).toBe('<p>$a$</p>');
  });

  test('the contents lead to ids that the body has', () => {
    expect(fill('$toc$$body$', {}, { markdown: '# A' })).toBe(
      '<ul>\n<li><a href="#a">A</a></li>\n</ul><h1 id="a">A</h1>',
    );
  });

  test('the title of a page is its title, its first heading or its name', () => {
    expect(fill('$pagetitle$', { title: '*T*' }, { markdown: '# A' })).toBe('T');
    expect(fill('$pagetitle$', {}, { markdown: '# `*A*` ![badge](b)' })).toBe('*A*');
    expect(fill('$pagetitle$', {})).toBe('name');
  });
});
