// For a type that stands in mdast as a standard node, with a tag that says what it was.

import type { Fields } from '../../tree/edits/fields.ts';
import type { Node } from '../../tree/model/types.ts';
import { fieldsOf } from '../../tree/storage/field-table.ts';
import { stored } from '../../tree/storage/stored.ts';
import { type Context, type Form, type MdastInput, tagOf } from './form.ts';

/** A node's type and fields, for `data.cmarkly`. */
export function tagFor(node: Node): Fields {
  const entry = stored(node);
  const tag: Fields = { type: node.type };
  for (const field of fieldsOf(entry.typeInfo)) tag[field.name] = field.read(entry);
  return tag;
}

/** The fields that `tagFor` has kept. */
export function fieldsFromTag(input: MdastInput): Fields {
  const { type: _, ...fields } = tagOf(input);
  return fields;
}

/** A leaf as the text that it shows. `element` gives the fields of `data` for remark-rehype. */
export function taggedText<N extends Node & { readonly literal: string }>(
  element: (node: N, context: Context) => Fields | undefined,
  writeText: NonNullable<Form<N>['writeText']>,
): Form<N> {
  return {
    reads: ['text'],
    tagged: true,
    to: (node, position, context) => ({
      type: 'text',
      value: node.literal,
      data: { ...element(node, context), cmarkly: tagFor(node) },
      position,
    }),
    from: fieldsFromTag,
    writeText,
  };
}
