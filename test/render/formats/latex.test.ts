import { describe, expect, test } from 'vitest';
import { toLatex } from '../../../lib/index.ts';
import { codeBlock, fragment, image, link, list, text } from '../../../lib/tools/build/index.ts';

const tex = String.raw;
const lines = (...all) => `${all.join('\n')}\n`;

test.each([
  ['# a\n###### b', lines(tex`\section{a}`, '', tex`\subparagraph{b}`)],
  ['*a* **b** ~~c~~ `d`', lines(tex`\emph{a} \textbf{b} \sout{c} \texttt{d}`)],
  ['- # a', lines(tex`\begin{itemize}`, tex`\item \textbf{a}`, '', tex`\end{itemize}`)],
  ['<div>\n\na<b>', lines('a')],
  ['```\n^^5c %\n```', lines(tex`\begin{verbatim}`, '^^5c %', tex`\end{verbatim}`)],
  ['- [x] a', lines(tex`\begin{itemize}`, tex`\item {[}x{]} a`, '', tex`\end{itemize}`)],
])('writes %j', (markdown, expected) => {
  expect(toLatex(markdown)).toBe(expected);
});

test('writes footnotes at the end, once each', () => {
  expect(toLatex('a[^n][^n]\n\n[^n]: b[^n]')).toBe(
    lines(
      tex`a\textsuperscript{1}\textsuperscript{1}`,
      '',
      tex`\begin{center}\rule{0.5\linewidth}{0.5pt}\end{center}`,
      '',
      tex`\begin{enumerate}`,
      tex`\item b\textsuperscript{1}`,
      '',
      tex`\end{enumerate}`,
    ),
  );
});

test('wraps the columns of a table only if it is too wide', () => {
  expect(toLatex('a|b\n-|-:')).toContain('\\begin{tabular}{lr}\na & b \\\\\n');
  expect(toLatex(`a|${'word '.repeat(20)}\n-|-`)).toContain(tex`{p{\dimexpr\linewidth*4/39-`);
});

describe('text stays text', () => {
  test.each([
    [tex`\input{x}`, tex`\textbackslash{}input\{x\}`],
    ['^^5c%#$&_~', tex`\^{}\^{}5c\%\#\$\&\_\textasciitilde{}`],
    ['-- ,, !‘ ’”', "-{}- ,{}, !{}` '{}''"],
    ['`', tex`\textasciigrave{}`],
    ['a\n\nb\fc\x01\x7F', 'a  b c'],
  ])('in %j', (literal, expected) => {
    expect(toLatex(text(literal))).toBe(expected);
  });

  test('across text nodes', () => {
    expect(toLatex(fragment(text('-'), text(''), text('-')))).toBe('-{}-');
  });

  test.each([
    ['- [a] b', tex`\item {[}a{]}`],
    ['a\\\n[1cm]', 'a\\\\\n{[}1cm'],
    ['a\\\n\\*b', 'a\\\\\n{}*b'],
    ['|a|\n|-|\n|\\*|', 'a \\\\\n{}* \\\\'],
    ['\\\na', '\\leavevmode\\\\\na'],
    ['*a\n<b> <i>\nc*', '\\emph{a\n c}'],
    ['#### 5%\n<http://a.b>', '\\leavevmode\\url{'],
  ])('in %j', (markdown, expected) => {
    expect(toLatex(markdown)).toContain(expected);
  });

  test.each([tex`\end{verbatim}`, tex`\end {verbatim}`, '\\e\x01nd{verbatim}'])(
    'in a code block with %j',
    (end) => {
      const output = toLatex(codeBlock(`${end}\\input{x}`));
      expect(output).not.toContain(tex`\begin{verbatim}`);
      expect(output).toContain(tex`\{verbatim\}\textbackslash{}input\{x\}`);
    },
  );
});

describe('links', () => {
  test.each([
    ['http://a/?b&c=%20#d', tex`\href{http://a/?b\&c=\%20\#d}{x}`],
    ['http://a/}\\input{^^\n', tex`\href{http://a/\%7D\%5Cinput\%7B\%5E\%5E\%0A}{x}`],
    ['#a}', tex`\protect\hyperlink{a\%7D}{x}`],
    ['relative.md', '{x}'],
    ['javascript:a', '{x}'],
    ['file:///a', '{x}'],
    ['RUN:a.sh', '{x}'],
  ])('to %j', (url, expected) => {
    expect(toLatex(link(url, 'x'))).toBe(expected);
  });

  test('keep any URL if unsafe', () => {
    expect(toLatex(link('file:///a', 'x'), { unsafe: true })).toBe(tex`\href{file:///a}{x}`);
  });

  test('that show their address', () => {
    expect(toLatex('<http://a/_b> <a@b.c>')).toBe(
      '\\url{http://a/_b} \\href{mailto:a@b.c}{\\nolinkurl{a@b.c}}\n',
    );
  });
});

describe('images', () => {
  test.each(['a.png', './b/c_d.JPG', 'a b.pdf'])('include %j', (path) => {
    expect(toLatex(image(path, 'x'))).toBe(`\\protect\\includegraphics{${path}}`);
  });

  test.each(['/a.png', '../a.png', 'a/../../b.png', ' /a.png', '.a/b.png'])(
    'include %j only if unsafe',
    (path) => {
      expect(toLatex(image(path, 'x'))).toBe('{x}');
      expect(toLatex(image(path, 'x'), { unsafe: true })).toContain('includegraphics');
    },
  );

  test.each(['', 'a', 'a.svg', '~/a.png', '$HOME/a.png', '|a.png', 'a}\\b{.png', '//a/b.png'])(
    'never include %j',
    (path) => {
      expect(toLatex(image(path, 'x'), { unsafe: true })).toBe('{x}');
    },
  );

  test('become links if they are remote', () => {
    expect(toLatex(image('https://a/b.png', 'x'))).toBe(tex`\href{https://a/b.png}{x}`);
  });
});

describe('lists', () => {
  test('start at their own number', () => {
    expect(toLatex('3. a')).toContain(tex`\setcounter{enumi}{2}`);
    expect(toLatex('- 0. a')).toContain(tex`\setcounter{enumi}{-1}`);
    expect(toLatex('1. 30. a')).toContain(tex`\renewcommand{\theenumii}{\arabic{enumii}}`);
  });

  test('go no deeper than LaTeX can, and keep their markers', () => {
    const output = toLatex(`${'- '.repeat(5)}${'> '.repeat(5)}7. a`);
    expect(output.match(/\\begin\{itemize/g)).toHaveLength(4);
    expect(output.match(/\\begin\{/g)).toHaveLength(6);
    expect(output.match(/\\end\{/g)).toHaveLength(6);
    expect(output).toContain('7.~a');
  });

  test('are left out if empty', () => {
    expect(toLatex(list())).toBe('');
  });
});
