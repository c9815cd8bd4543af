import {
  blockSpecs,
  firstBlockId,
  firstInlineId,
  inlineSpecs,
  type NodeSpec,
} from '../../lib/schema/nodes.ts';
import { defaultLimits, failureNames, flagNames, valueNames } from '../../lib/schema/settings.ts';
import { constants, enumeration, header, pascalCase } from './cpp.ts';

/** lib/schema/settings.ts as C++. */
export function settingNames(): string {
  return header(
    ['<cstddef>', '<cstdint>'],
    [
      enumeration('Flag', flagNames),
      enumeration('Value', valueNames),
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

function specInitializer(row: NodeRow | undefined): string {
  return row === undefined ? '{},' : `{"${row.name}", Content::${pascalCase(row.spec.content)}},`;
}

/** lib/schema/nodes.ts as C++. */
export function nodeTypes(): string {
  const rows = [...rowsOf(blockSpecs, firstBlockId), ...rowsOf(inlineSpecs, firstInlineId)];
  const byId = Array.from({ length: 256 }, (_, id) => rows.find((row) => row.id === id));
  return header(
    ['<cstddef>', '<cstdint>'],
    [
      'enum class NodeType : std::uint8_t {',
      ...rows.map(({ name, id }) => `${pascalCase(name)} = ${id},`),
      '};',
      enumeration('Content', [...new Set(['none', ...rows.map((row) => row.spec.content)])]),
      'struct NodeSpec { const char* name; Content content; };',
      'inline constexpr NodeSpec kNodeSpecs[] = {',
      ...byId.map(specInitializer),
      '};',
    ],
  );
}
