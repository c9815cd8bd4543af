// How the parts of a directive are spelled, by the Markdown writer and by remark-stringify.

import { characterReference } from '../../render/markdown/output/literals.ts';
import { letter } from './index.ts';

/** Matches text that, written right after `:name`, would be read as part of the directive. */
export const continuesName = new RegExp(`^(?:${letter}|[-_:[{])`, 'u');

/** Matches a colon that could start a text directive. */
export const startsTextDirective = new RegExp(`:${letter}`, 'u');

/** Matches the colons of each line that could close a container. */
export const closingFences = /(?=:)(?<=^[ \t]*):+(?=[ \t]*$)/gm;

const shortcut = /^[^\s"#&'.<=>`{}]+$/;

function writeAttribute([name, value]: [string, string]): string {
  if (value === '') return name;
  if (name === 'id' && shortcut.test(value)) return `#${value}`;
  if (name === 'class' && value.split(' ').every((each) => shortcut.test(each))) {
    return `.${value.replaceAll(' ', '.')}`;
  }
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
  const special = quote === '"' ? /&(?=[#a-z])|["\r\n]/gi : /&(?=[#a-z])|[\r\n]/gi;
  return `${name}=${quote}${value.replace(special, characterReference)}${quote}`;
}

/** Attributes with their braces, or nothing if there are none. */
export function writeAttributes(attributes: Readonly<Record<string, string>>): string {
  const list = Object.entries(attributes).map(writeAttribute).join(' ');
  return list && `{${list}}`;
}

/** What follows the name in `::: name Title {attributes}`, or null if that would be misread. */
export function writeTitle(title: string | null, attributes: string): string | null {
  if (title !== null && /^\s|^$|[\s}]$/.test(title)) return null;
  if (attributes.includes(' {')) return null;
  return [title, attributes].map((part) => (part ? ` ${part}` : '')).join('');
}

/**
 * The spaces between a container's colons and its name, if it was written as `::: name Title` or
 * `:::name Title`. Otherwise null.
 */
export function spacingOf(source: string | undefined): string | null {
  const [, spaces, title] = /^:+([ \t]*)[^\s[{]+([ \t]+\S)?/.exec(source ?? '') ?? [];
  return spaces || title ? (spaces as string) : null;
}
