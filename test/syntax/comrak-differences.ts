/**
 * Where comrak's HTML is not ours, as docs/further-syntax.md lists it. Each has its option, a pattern
 * for the input, an example, and a part of our HTML for that.
 */
export const differences = [
  // A caret after an open bracket.
  ['superscript', /\[(?:\\\]|[^\]])*\^/, '[^a^]', '[<sup>a</sup>]'],
  // After two runs that make nothing together.
  ['subscript', /~~~|(?<!~)~[^~]+~~[^~]+[~*_^|]|~~[^~]+~[^~]+[~*_^|]/, '~a~~ ~b~', '<sub>b</sub>'],
  // A pipe that is left over.
  ['spoiler', /\\\|\||(?<!\|)\|(?:\|\|)*(?!\|)/, '|*|*', '|<em>|</em>'],
  // An escaped pipe before a cell's end.
  ['spoiler', /\\\|\|.*\n.*-/, '| \\||\n|-|', '<th>|</th>'],
  // Details that start with a blank line.
  ['descriptionLists', /[:~][ \t]+\n\s*\n/, 'a\n: \n\n  b', '<dd></dd>'],
  // Two paragraphs of tight details.
  ['descriptionLists', /.\n[:~] (?:.+\n)+\s*\n(?: {2}|\t)/, 'a\n: b\n\n  c', '<dd>b\nc'],
  // A blank line after an item that ends in details.
  ['descriptionLists', /[-.] .*\n[ \t]+[:~] .*\n\n/s, '- a\n  : b\n\n- c', '<p>c</p>'],
  // A definition is no term.
  ['descriptionLists', /\]: .*\n: /, '[a]: /u\n: b', '<p>: b</p>'],
  // A fence that goes on from a quote's marker.
  ['multilineBlockQuotes', /> .*\n(?:>+\n)*\s*>>>>/, '> a\n>>>>', '<blockquote>\n'.repeat(3)],
  // A fence that closes nested blocks.
  ['multilineBlockQuotes', />>>\n.*(?:- |1\. |> |```).*\n *>>>/s, '>>>\n- - a\n>>>', '<li>a</li>'],
  // A blank line that ends an unclosed quote in an item.
  ['multilineBlockQuotes', /[-.] +>>>.*\n\s*\n/s, '- >>>\n\n- a', '<p>a</p>'],
  ['multilineBlockQuotes', />>> \[!/, '>>> [!note]', '[!note]'],
  // After an open bracket, once another has closed.
  ['wikilinks', /\[[^\]]*\[.*\].*\[\[/s, '[[](u)[[a]]', '[[a]]'],
  // An escaped ampersand.
  ['wikilinks', /\[\[.*\\&/s, '[[\\&amp;]]', '>&amp;amp;<'],
  // A variation selector beside a tilde.
  ['cjkFriendlyEmphasis', /[\uFE00\uFE01]~|~[\uFE00\uFE01]/, '”\uFE00~~**😀**', '**😀**'],
  // A marker with nothing after it.
  ['relaxedTasklist', /\[.\]$/mu, '- [a]', '[a]'],
  // A marker that is inline syntax too.
  ['relaxedTasklist', /\[\\\]|\[\*\].*\*/s, '- [\\] a', 'checked'],
  // No scheme.
  ['relaxedAutolinks', /(?<![a-z]):\/\//, '://a.b', '<p>://a.b'],
  // An underscore that ends the domain.
  ['relaxedAutolinks', /(?:\/\/|www\.)[\w.\\-]*_/, 'x://a_', 'x://a</a>_'],
  // A closing bracket that the link did not open.
  ['relaxedAutolinks', /(?:\/\/|www\.)\S*[\]}]\S/, 'x://a}/', 'x://a</a>}/'],
];
