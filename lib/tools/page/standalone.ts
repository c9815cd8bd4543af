// The built-in templates of --standalone, which make a whole page, LaTeX article or man page.

import type { Format } from './format-names.ts';
import { styleSheet } from './style.ts';
import { parseTemplate, type Template } from './template.ts';

const authors = '$for(author)$$if(it.name)$$it.name$$else$$it$$endif$$sep$, $endfor$';

const html = (contents: string): string => `<!DOCTYPE html>
<html$if(lang)$ lang="$lang$"$endif$$if(dir)$ dir="$dir$"$endif$>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
$if(author)$
<meta name="author" content="${authors}">
$endif$
$if(description)$
<meta name="description" content="$description$">
$endif$
<title>$pagetitle$</title>
<style>
${styleSheet}
</style>
</head>
<body>
<main class="markdown-body">
$if(title)$
<header>
<h1>$title$</h1>
$if(author)$
<p>${authors}$if(date)$ · $date$$endif$</p>
$elseif(date)$
<p>$date$</p>
$endif$
</header>
$endif$
${contents && `<nav aria-label="Contents">\n${contents}</nav>\n`}$body$
</main>
</body>
</html>
`;

const latex = (contents: string): string => String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=1.2in]{geometry}
\usepackage{amsmath,amssymb,graphicx,float,parskip}
\usepackage[colorlinks,allcolors=blue]{hyperref}
\hypersetup{pdftitle={$pagetitle$}}
\setcounter{secnumdepth}{0}
\setlength{\emergencystretch}{3em}
\floatplacement{table}{H}
\ProvideDocumentCommand{\sout}{m}{%
  \leavevmode{\sbox0{#1}\rlap{\rule[0.5ex]{\wd0}{0.4pt}}\usebox0}}
% An image is no wider than the text, and a missing one shows its name.
\NewCommandCopy{\fullsizegraphics}{\includegraphics}
\RenewDocumentCommand{\includegraphics}{m}{\IfFileExists{#1}{\leavevmode{%
  \sbox0{\fullsizegraphics{#1}}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}}%
  {\fbox{\ttfamily\detokenize{#1}}}}
% A character that pdflatex lacks prints as a question mark.
\makeatletter
\def\UTFviii@undefined@err#1{?}
\makeatother
$if(title)$
\title{$title$}
\author{${authors}}
\date{$date$}
$endif$
\begin{document}
$if(title)$
\maketitle
$endif$
${contents}$if(body)$$body$$else$\null$endif$
\end{document}
`;

const man = (contents: string): string => String.raw`'\" t
.TH "$pagetitle$" "$if(section)$$section$$else$1$endif$" "$date$" "$footer$"$if(header)$ "$header$"$endif$
.if !F C .ftr C CR
.if n .ftr C R
${contents && `.SH CONTENTS\n${contents}`}$body$
$if(author)$
.SH AUTHORS
${authors}
$endif$
`;

const text = (contents: string): string => `$if(title)$\n$title$\n\n$endif$\n${contents}$body$\n`;

/** The built-in template of a format. Markdown, XML and JSON are whole documents without one. */
export function standaloneTemplate(format: Format, withContents: boolean): Template {
  const contents = withContents
    ? `$if(toc)$\n$toc$\n${format === 'text' ? '\n' : ''}$endif$\n`
    : '';
  const layouts: Partial<Record<Format, typeof html>> = { html, latex, man, text };
  return parseTemplate(layouts[format]?.(contents) ?? '$body$\n');
}

/**
 * Rewrites a man page in ASCII, so that groff reads it without an encoding flag: `é` becomes
 * `\[u00E9]`. A glyph that the font lacks prints as `?`.
 */
export function portableRoff(page: string): string {
  const fallbacks = new Set<string>();
  const ascii = page.replace(/[^\0-\x7f]/gu, (character) => {
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
    const glyph = `\\[u${code.padStart(4, '0')}]`;
    fallbacks.add(`.fchar ${glyph} ?\n`);
    return glyph;
  });
  const afterFirstLine = ascii.indexOf('\n') + 1;
  return ascii.slice(0, afterFirstLine) + [...fallbacks].join('') + ascii.slice(afterFirstLine);
}
