// Makes a document's opening heading its title, and moves the other headings up a level. A README
// then makes a proper LaTeX article or man page:
//
// cmarkly --filter promote-title.js --standalone --to latex README.md

/**
 * @param {import('cmarkly').Document} document
 * @param {Record<string, unknown>} metadata
 */
export default function promoteTitle(document, metadata) {
  const [first, ...others] = document.findAll('heading');
  if (metadata.title !== undefined || first?.level !== 1) return;
  // Metadata is Markdown, so the text's punctuation needs escaping.
  metadata.title = first.textContent.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  first.remove();
  for (const heading of others) heading.level = Math.max(1, heading.level - 1);
}
