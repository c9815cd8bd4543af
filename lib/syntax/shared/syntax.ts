// What a syntax declares, and how that reaches the layers below. docs/contributors/adding-syntax.md is the guide.

import { addToPreset } from '../../options/presets.ts';
import type { Rows } from '../../options/rows.ts';
import { flag } from '../../options/rows.ts';
import { defineOption } from '../../options/table.ts';
import type { Preset, SyntaxOptions } from '../../options/types.ts';
import type { SpanSyntax } from '../../render/markdown/inline/spans.ts';
import type { MarkdownForm } from '../../render/markdown/types.ts';
import type { Fields } from '../../schema/messages.ts';
import type { FlagName } from '../../schema/settings.ts';
import { flagNames, valueFields, valueStructs } from '../../schema/settings.ts';
import type { NodeType } from '../../tree/model/kinds.ts';
import { defineNodeTypes } from '../../tree/model/kinds.ts';
import type { NodeOf } from '../../tree/model/types.ts';
import type { NodeTraits } from '../../tree/storage/stored.ts';
import '../../tree/node.ts';

type NodeTypes = { readonly [Type in NodeType]?: NodeTraits<NodeOf<Type>> };

/** A syntax beyond cmark-gfm's. Every member but the flag may be left out. */
export interface Syntax {
  /** The flag that turns it on. The build makes the C++ `Flag` from it. */
  readonly flag: FlagName;
  /** The flags that its options set besides. */
  readonly otherFlags?: readonly FlagName[];
  /** The values that they set, with the types of lib/schema/messages.ts, and the structs in those. */
  readonly values?: Fields;
  readonly structs?: Readonly<Record<string, Fields>>;
  /** The presets that turn it on. */
  readonly presets?: readonly Preset[];
  /** Those of its other flags that a preset turns on. */
  readonly presetFlags?: { readonly [Name in Preset]?: readonly FlagName[] };
  /** Its options. Default: one switch, named like the flag. */
  readonly options?: Partial<Rows<SyntaxOptions>>;
  /** Its node types. Their checks, JSON, XML, records and C++ accessors are derived from these. */
  readonly blocks?: NodeTypes;
  readonly inlines?: NodeTypes;
  /**
   * How the Markdown writer writes and escapes it. remark-stringify escapes by the same rules. A
   * form that imports the writer's code goes in a markdown.ts instead: see ../markdown.ts.
   */
  readonly markdown?: Omit<MarkdownForm, 'flag'>;
  /** Set for text between delimiters, whose Markdown and mdast forms follow from this. */
  readonly span?: SpanSyntax;
}

/** The syntax of text between delimiters: its switch, its node type and their forms. */
export function spanSyntax(span: SpanSyntax): Syntax {
  const inlines = { [span.type]: { content: 'inlines' } };
  return { flag: span.type, inlines, span };
}

/** Makes a syntax known to the options and the tree. */
export function install(syntax: Syntax): void {
  const { flag: name, otherFlags = [], presets = [] } = syntax;
  flagNames.push(...[name, ...otherFlags].filter((each) => !flagNames.includes(each)));
  Object.assign(valueFields, syntax.values);
  Object.assign(valueStructs, syntax.structs);
  for (const preset of presets) addToPreset(preset, name);
  for (const [preset, flags] of Object.entries(syntax.presetFlags ?? {})) {
    for (const other of flags) addToPreset(preset as Preset, other);
  }
  for (const [option, row] of Object.entries(syntax.options ?? { [name]: flag(name, 'parsing') })) {
    defineOption(option, row);
  }
  defineNodeTypes('blocks', syntax.blocks ?? {});
  defineNodeTypes('inlines', syntax.inlines ?? {});
}
