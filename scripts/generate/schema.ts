import { recordLayout } from '../../lib/schema/nodes.ts';
import { defaultLimits, failureNames, formatNames, wasmSlots } from '../../lib/schema/settings.ts';
import type { Kind } from '../../lib/tree/model/kinds.ts';
import { constants, enumeration, header, pascalCase } from './cpp.ts';
import { fieldAccessors } from './fields.ts';
import { schema } from './syntax.ts';

const { flagNames } = schema;

/** The bits of `FlagSet` in binding/base/settings.h. */
const mostFlags = 128;

/** The flags, formats, failures and limits as C++. */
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
      enumeration('Format', formatNames),
      enumeration('WasmSlot', wasmSlots),
      enumeration('FailureKind', failureNames),
      ...constants('std::size_t', { mostFlags, wasmSlotCount: wasmSlots.length }),
      ...constants('std::uint64_t', defaultLimits),
    ],
  );
}

const rows = Object.values(schema.kindsByType);

const cString = (value: unknown): string => (value == null ? 'nullptr' : `"${value}"`);
const contentName = (content: string): string => `Content::${pascalCase(content)}`;

function specInitializer(row: Kind | undefined): string {
  if (row === undefined) return '{},';
  const { content, strings = [], choices = {}, hints = [], integer } = row.spec;
  // XML leaves out a value that has no name.
  const named = (name: string, values: readonly unknown[]): string[] =>
    values.map((value) => cString(hints.includes(name) && value === false ? null : value));
  const members = [
    cString(row.type),
    contentName(content),
    contentName(row.within),
    `{${strings.map(cString)}}`,
    `{${Object.entries(choices).map(
      ([name, values]) => `{${cString(name)}, ${values.length}, {${named(name, values)}}}`,
    )}}`,
    cString(integer),
    row.spec.isNote === true,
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
      ...rows.map(({ type, id }) => `${pascalCase(type)} = ${id},`),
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
    rows.flatMap(({ type, spec }) => [`namespace field::${type} {`, ...fieldAccessors(spec), '}']),
  );
}
