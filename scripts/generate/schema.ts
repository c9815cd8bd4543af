import {
  blockSpecs,
  firstBlockId,
  firstInlineId,
  inlineSpecs,
  type NodeSpec,
  recordLayout,
} from '../../lib/schema/nodes.ts';
import {
  defaultLimits,
  failureNames,
  flagNames,
  formatNames,
  valueNames,
} from '../../lib/schema/settings.ts';
import { constants, enumeration, header, pascalCase } from './cpp.ts';
import { fieldAccessors } from './fields.ts';

/** The bits of binding/base/flag_set.h. */
const mostFlags = 128;

/** The flags, values and limits as C++. */
export function settingNames(flags: readonly string[] = flagNames): string {
  if (flags.length > mostFlags) {
    throw new RangeError(
      `There are ${flags.length} flags, but a FlagSet holds ${mostFlags}: "${flags[mostFlags]}" has no bit`,
    );
  }
  return header(
    ['<cstddef>', '<cstdint>'],
    [
      enumeration('Flag', flags),
      enumeration('Value', valueNames),
      enumeration('Format', formatNames),
      enumeration('FailureKind', failureNames),
      ...constants('std::size_t', { mostFlags, valueCount: valueNames.length }),
      ...constants('std::uint64_t', defaultLimits),
    ],
  );
}

interface NodeRow {
  readonly name: string;
  readonly id: number;
  readonly spec: NodeSpec;
}

function rowsOf(specs: Readonly<Record<string, NodeSpec>>, firstId: number): NodeRow[] {
  return Object.entries(specs).map(([name, spec], index) => ({ name, id: firstId + index, spec }));
}

const rows = [...rowsOf(blockSpecs, firstBlockId), ...rowsOf(inlineSpecs, firstInlineId)];

const cString = (value: unknown): string => (value == null ? 'nullptr' : `"${value}"`);
const contentName = (content: string): string => `Content::${pascalCase(content)}`;

function specInitializer(row: NodeRow | undefined): string {
  if (row === undefined) return '{},';
  const { content, within, strings = [], choices = {}, integer } = row.spec;
  const members = [
    cString(row.name),
    contentName(content),
    contentName(within ?? (row.id < firstInlineId ? 'blocks' : 'inlines')),
    `{${strings.map(cString)}}`,
    `{${Object.entries(choices).map(
      ([name, values]) => `{${cString(name)}, ${values.length}, {${values.map(cString)}}}`,
    )}}`,
    cString(integer),
  ];
  return `{${members.join(', ')}},`;
}

/** The node types and the record's layout as C++. */
export function nodeTypes(): string {
  const byId = Array.from({ length: 256 }, (_, id) => rows.find((row) => row.id === id));
  return header(
    ['"tree/node_spec.h"'],
    [
      'enum class NodeType : std::uint8_t {',
      ...rows.map(({ name, id }) => `${pascalCase(name)} = ${id},`),
      '};',
      'inline constexpr NodeSpec kNodeSpecs[] = {',
      ...byId.map(specInitializer),
      '};',
      'namespace record {',
      ...constants('std::size_t', recordLayout),
      '}',
    ],
  );
}

/** The kinds of content that the node types have. The first, `None`, is that of an unused id. */
export function contentKinds(): string {
  const kinds = new Set(['none', ...rows.map(({ spec }) => spec.content)]);
  return header(['<cstdint>'], [enumeration('Content', [...kinds])]);
}

/** A namespace for each node type, with functions that read and write its fields. */
export function nodeFields(): string {
  return header(
    ['"tree/node.h"'],
    rows.flatMap(({ name, spec }) => [`namespace field::${name} {`, ...fieldAccessors(spec), '}']),
  );
}
