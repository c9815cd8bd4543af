// Loading this file gives the Markdown writer the form of every syntax, so each entry point that
// writes Markdown imports it. It is apart from index.ts so that a program that only renders HTML
// neither loads the writer nor has it in its bundle.

import { spanForm } from '../render/markdown/inline/spans.ts';
import { syntaxForms } from '../render/markdown/types.ts';
import { separateForms } from './generated/markdown.ts';
import { allSyntax } from './index.ts';

// In the order of the list, since a later form's handlers replace an earlier one's.
for (const { flag, markdown, span } of allSyntax) {
  if (span !== undefined) syntaxForms.push(spanForm(span));
  if (markdown !== undefined) syntaxForms.push({ ...markdown, flag });
  syntaxForms.push(...separateForms.filter((form) => form.flag === flag));
}
