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

/** lib/schema/settings.ts as C++. */
export function settingNames(): string {
  return header(
    ['<cstddef>', '<cstdint>'],
    [
      enumeration('Flag', flagNames),
      enumeration('Value', valueNames),
      enumeration('Format', formatNames),
      enumeration('FailureKind', failureNames),
      ...constants('std::size_t', { valueCount: valueNames.length }),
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

/** lib/schema/nodes.ts as C++. */
export function nodeTypes(): string {
  const rows = [...rowsOf(blockSpecs, firstBlockId), ...rowsOf(inlineSpecs, firstInlineId)];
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
