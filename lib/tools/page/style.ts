// A style sheet with GitHub's colours and measures, for the markup that cmarkly writes. Unlike
// github-markdown-css, it needs no dependency, is a fraction of the size in every page, and also
// fits the markup of the `gfm` preset.

/** Each colour in the light and in the dark scheme. */
const colours = {
  text: ['#1f2328', '#f0f6fc'],
  muted: ['#59636e', '#9198a1'],
  page: ['#ffffff', '#0d1117'],
  panel: ['#f6f8fa', '#151b23'],
  code: ['#818b981f', '#656c7633'],
  line: ['#d1d9e0', '#3d444d'],
  link: ['#0969da', '#4493f8'],
  tip: ['#1a7f37', '#3fb950'],
  important: ['#8250df', '#ab7df8'],
  warning: ['#9a6700', '#d29922'],
  caution: ['#d1242f', '#f85149'],
} as const;

function scheme(index: 0 | 1): string {
  const lines = Object.entries(colours).map(([name, pair]) => `--${name}: ${pair[index]};`);
  return `:root { ${lines.join(' ')} }`;
}

/** The style sheet of a standalone page. */
export const styleSheet = `${scheme(0)}
@media screen and (prefers-color-scheme: dark) { ${scheme(1)} }
* { box-sizing: border-box; }
body { margin: 0; color: var(--text); background: var(--page); overflow-wrap: break-word;
  font: 16px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", "Noto Sans", Helvetica, Arial,
    sans-serif, "Apple Color Emoji", "Segoe UI Emoji"; }
.markdown-body { max-width: 980px; margin: 0 auto; padding: clamp(24px, 5vw, 45px); }
.markdown-body > :first-child, header > h1 { margin-top: 0; }
header > p { color: var(--muted); }
p, blockquote, ul, ol, dl, table, pre, details, .markdown-alert { margin: 0 0 16px; }
h1, h2, h3, h4, h5, h6 { position: relative; margin: 24px 0 16px; font-weight: 600; line-height: 1.25; }
h1, h2 { padding-bottom: .3em; border-bottom: 1px solid var(--line); }
h1 { font-size: 2em; } h2 { font-size: 1.5em; } h3 { font-size: 1.25em; }
h4 { font-size: 1em; } h5 { font-size: .875em; } h6 { font-size: .85em; color: var(--muted); }
b, strong, th, dt, .user-mention { font-weight: 600; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
.anchor { position: absolute; right: 100%; padding-right: 4px; color: var(--muted); opacity: 0; }
.anchor .octicon-link::before { content: "#"; }
:hover > .anchor, .anchor:focus { opacity: 1; }
img { max-width: 100%; }
img.emoji { height: 1.25em; vertical-align: text-top; }
hr { height: .25em; margin: 24px 0; border: 0; background: var(--line); }
blockquote { padding: 0 1em; color: var(--muted); border-left: .25em solid var(--line); }
blockquote > :last-child, .markdown-alert > :last-child { margin-bottom: 0; }
ul, ol { padding-left: 2em; }
li > ul, li > ol { margin-bottom: 0; }
:is(ul, ol) ol { list-style-type: lower-roman; }
:is(ul, ol) :is(ul, ol) ol { list-style-type: lower-alpha; }
li + li { margin-top: .25em; }
li > p { margin-top: 16px; }
li:has(> input:first-child, > p:first-child > input:first-child) { list-style: none; }
li input[type=checkbox] { margin: 0 .2em .25em -1.4em; vertical-align: middle; }
code, kbd, pre, samp, tt, math-renderer { font-size: 85%;
  font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; }
code, tt { padding: .2em .4em; border-radius: 6px; background: var(--code); white-space: break-spaces; }
pre { padding: 16px; overflow: auto; line-height: 1.45; border-radius: 6px; background: var(--panel); }
pre code { padding: 0; font-size: 100%; background: none; white-space: pre; }
kbd { padding: 3px 5px; font-size: 11px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--panel); box-shadow: inset 0 -1px 0 var(--line); }
.js-display-math { display: block; margin: 0 0 16px; overflow: auto; text-align: center; white-space: pre-wrap; }
table { display: block; width: max-content; max-width: 100%; overflow: auto; border-collapse: collapse; }
th, td { padding: 6px 13px; border: 1px solid var(--line); }
tbody tr:nth-child(even) { background: var(--panel); }
summary { cursor: pointer; }
sub, sup { line-height: 0; }
.markdown-alert { --accent: var(--link); padding: 8px 16px; border-left: .25em solid var(--accent); }
.markdown-alert-tip { --accent: var(--tip); }
.markdown-alert-important { --accent: var(--important); }
.markdown-alert-warning { --accent: var(--warning); }
.markdown-alert-caution { --accent: var(--caution); }
.markdown-alert-title { display: flex; gap: 8px; align-items: center; font-weight: 500; line-height: 1;
  color: var(--accent); fill: currentColor; }
[data-footnote-ref]::before { content: "["; }
[data-footnote-ref]::after { content: "]"; }
.footnotes { font-size: 12px; color: var(--muted); border-top: 1px solid var(--line); }
.footnotes li:target { color: var(--text); }
.sr-only { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }`;
