/**
 * Where comrak's HTML is not ours, and what comrak does there. Each has its option, a pattern for
 * the input, an example, and a part of our HTML for that. docs/reference/optional-syntax.md points here.
 */
export const differences = [
  // A caret after an open bracket is text.
  ['superscript', /\[(?:\\\]|[^\]])*\^/, '[^a^]', '[<sup>a</sup>]'],
  // After two runs that make nothing together, later delimiters stay text.
  ['subscript', /~~~|(?<!~)~[^~]+~~[^~]+[~*_^|]|~~[^~]+~[^~]+[~*_^|]/, '~a~~ ~b~', '<sub>b</sub>'],
  // A pipe that is left over can change what pairs.
  ['spoiler', /\\\|\||(?<!\|)\|(?:\|\|)*(?!\|)/, '|*|*', '|<em>|</em>'],
  // An escaped pipe before a cell's end keeps the cell open.
  ['spoiler', /\\\|\|.*\n.*-/, '| \\||\n|-|', '<th>|</th>'],
  // Details that start with a blank line hold the text after it.
  ['descriptionLists', /[:~][ \t]+\n\s*\n/, 'a\n: \n\n  b', '<dd></dd>'],
  // Two paragraphs of tight details run together.
  ['descriptionLists', /.\n[:~] (?:.+\n)+\s*\n(?: {2}|\t)/, 'a\n: b\n\n  c', '<dd>b\nc'],
  // A blank line after an item that ends in details leaves the list tight.
  ['descriptionLists', /[-.] .*\n[ \t]+[:~] .*\n\n/s, '- a\n  : b\n\n- c', '<p>c</p>'],
  // A definition can be a term.
  ['descriptionLists', /\]: .*\n: /, '[a]: /u\n: b', '<p>: b</p>'],
  // A fence that goes on from a quote's marker is a marker and a fence.
  ['multilineBlockQuotes', /> .*\n(?:>+\n)*\s*>>>>/, '> a\n>>>>', '<blockquote>\n'.repeat(3)],
  // A fence that closes nested blocks can loosen them or lose their text.
  ['multilineBlockQuotes', />>>\n.*(?:- |1\. |> |```).*\n *>>>/s, '>>>\n- - a\n>>>', '<li>a</li>'],
  // A blank line that ends an unclosed quote in an item leaves the list tight.
  ['multilineBlockQuotes', /[-.] +>>>.*\n\s*\n/s, '- >>>\n\n- a', '<p>a</p>'],
  // A fence can open an alert.
  ['multilineBlockQuotes', />>> \[!/, '>>> [!note]', '[!note]'],
  // After an open bracket, once another has closed, it is a wikilink.
  ['wikilinks', /\[[^\]]*\[.*\].*\[\[/s, '[[](u)[[a]]', '[[a]]'],
  // An escaped ampersand still starts an entity.
  ['wikilinks', /\[\[.*\\&/s, '[[\\&amp;]]', '>&amp;amp;<'],
  // A variation selector beside a tilde changes what pairs.
  ['cjkFriendlyEmphasis', /[\uFE00\uFE01]~|~[\uFE00\uFE01]/, '”\uFE00~~**😀**', '**😀**'],
  // A marker with nothing after it is a task.
  ['relaxedTasklist', /\[.\]$/mu, '- [a]', '[a]'],
  // A marker that is inline syntax too is text.
  ['relaxedTasklist', /\[\\\]|\[\*\].*\*/s, '- [\\] a', 'checked'],
  // No scheme is needed for a link.
  ['relaxedAutolinks', /(?<![a-z]):\/\//, '://a.b', '<p>://a.b'],
  // An underscore that ends the domain makes it text.
  ['relaxedAutolinks', /(?:\/\/|www\.)[\w.\\-]*_/, 'x://a_', 'x://a</a>_'],
  // A closing bracket that the link did not open is part of it.
  ['relaxedAutolinks', /(?:\/\/|www\.)\S*[\]}]\S/, 'x://a}/', 'x://a</a>}/'],
];
