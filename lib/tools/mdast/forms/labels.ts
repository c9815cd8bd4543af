// The labels of references and footnotes. Ours are as they were written, such as `A \& b`. mdast has
// a decoded `label`, `A & b`, and an `identifier` to match by, `a \& b`.

import { parse } from '../../../parse/parse.ts';
import { type MdastInput, optionalText, requiredText } from '../../../render/mdast/form.ts';
import type { Definition, Node } from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';

const escapeOrEntity = /\\[!-/:-@[-`{-~]|&#?[a-z\d]{1,32};/gi;
const alreadyNormal = /^[!-~]+(?: [!-~]+)*$/;

/** mdast's `identifier` for a label. */
export function identifierOf(label: string): string {
  return (alreadyNormal.test(label) ? label : normalizeLabel(label)).toLowerCase();
}

/** mdast's `label` for a label. */
export function decodeLabel(label: string): string {
  if (!label.includes('\\') && !label.includes('&')) return label;
  return label.replace(escapeOrEntity, (match) =>
    match[0] === '&' ? parse(match).textContent : match.slice(1),
  );
}

/** Our label for an mdast node: its `label`, unless only its `identifier` would find the definition. */
export function labelFrom(input: MdastInput): string {
  const identifier = requiredText(input, 'identifier');
  const label = optionalText(input, 'label');
  return normalizeLabel(label) === normalizeLabel(identifier) ? label : identifier;
}

/** The definition that counts for each normalized label. */
export function firstDefinitions(top: Node): Map<string, Definition> {
  const last = top.findAll('definition').reverse();
  return new Map(last.map((definition) => [normalizeLabel(definition.label), definition]));
}
