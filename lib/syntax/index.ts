// Loading this file installs every syntax, so each entry point imports it.

import { alertsSyntax } from './alerts/index.ts';
import { cjkAutolinksSyntax, cjkEmphasisSyntax, cjkLineBreaksSyntax } from './cjk.ts';
import { descriptionListsSyntax } from './description-lists/index.ts';
import { directivesSyntax } from './directives/index.ts';
import { emojiSyntax } from './emoji/index.ts';
import { escapedCharactersSyntax } from './escaped-characters/index.ts';
import { explicitIdsSyntax } from './explicit-ids/index.ts';
import { frontMatterSyntax } from './front-matter/index.ts';
import { greentextSyntax } from './greentext/index.ts';
import { inlineFootnotesSyntax } from './inline-footnotes/index.ts';
import { latexMathSyntax } from './latex-math/index.ts';
import { mathSyntax } from './math/index.ts';
import { multilineQuotesSyntax } from './multiline-quotes/index.ts';
import { referencesSyntax } from './references/index.ts';
import { relaxedAutolinksSyntax } from './relaxed-autolinks/index.ts';
import type { Syntax } from './shared/syntax.ts';
import { install } from './shared/syntax.ts';
import {
  insertSyntax,
  markSyntax,
  spoilerSyntax,
  subscriptSyntax,
  superscriptSyntax,
  underlineSyntax,
} from './spans.ts';
import {
  defaultInfoSyntax,
  ignoreEmptyLinksSyntax,
  ignoreSetextSyntax,
  relaxedTasksSyntax,
} from './switches.ts';
import { wikilinksSyntax } from './wikilinks/index.ts';

export type * from './generated/types.ts';

/** @internal Every syntax beyond cmark-gfm's. The order gives flags and node types their numbers. */
export const allSyntax: readonly Syntax[] = [
  alertsSyntax,
  mathSyntax,
  emojiSyntax,
  referencesSyntax,
  frontMatterSyntax,
  explicitIdsSyntax,
  superscriptSyntax,
  subscriptSyntax,
  underlineSyntax,
  spoilerSyntax,
  markSyntax,
  insertSyntax,
  descriptionListsSyntax,
  multilineQuotesSyntax,
  greentextSyntax,
  wikilinksSyntax,
  cjkEmphasisSyntax,
  defaultInfoSyntax,
  relaxedTasksSyntax,
  relaxedAutolinksSyntax,
  ignoreSetextSyntax,
  ignoreEmptyLinksSyntax,
  escapedCharactersSyntax,
  directivesSyntax,
  latexMathSyntax,
  inlineFootnotesSyntax,
  cjkAutolinksSyntax,
  cjkLineBreaksSyntax,
];

for (const syntax of allSyntax) install(syntax);
