// For a type that stands in mdast as a standard node, with a tag that says what it was.

import { fieldsOf } from '../../tree/field-table.ts';
import type { Fields } from '../../tree/fields.ts';
import { stored } from '../../tree/node.ts';
import type { Node } from '../../tree/types.ts';
import { type Context, type Form, type Given, tagOf } from './form.ts';

/** A node's type and fields, for `data.cmarkly`. */
export function tagFor(node: Node): Fields {
  const entry = stored(node);
  const tag: Fields = { type: node.type };
  for (const field of fieldsOf(entry.kind)) tag[field.name] = field.read(entry);
  return tag;
}

/** The fields that `tagFor` has kept. */
export function fieldsFromTag(given: Given): Fields {
  const { type: _, ...fields } = tagOf(given);
  return fields;
}

/** A leaf as the text that it shows. `element` gives the fields of `data` for remark-rehype. */
export function taggedText<N extends Node & { readonly literal: string }>(
  element: (node: N, context: Context) => Fields | undefined,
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
  };
}
