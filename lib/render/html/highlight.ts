import { checkHookResult } from '../../errors/argument-error.ts';
import type { HookOptions } from '../../options/hooks.ts';
import type { CodeBlock } from '../../tree/model/types.ts';

/** A code block's HTML as the `highlight` hook has it, given its plain HTML. */
export function highlighted(
  block: CodeBlock,
  plain: string,
  highlight: NonNullable<HookOptions['highlight']>,
): string {
  const [language = ''] = block.info.split(/[ \t\r\n]/, 1);
  const html = checkHookResult('highlight', highlight(block.literal, language));
  if (html === undefined) return plain;
  if (/^<pre[\s>]/i.test(html)) return html.endsWith('\n') ? html : `${html}\n`;
  // Attributes are escaped, so the first `>` after `<code` ends its tag.
  return `${plain.slice(0, plain.indexOf('>', plain.indexOf('<code')) + 1)}${html}</code></pre>\n`;
}
