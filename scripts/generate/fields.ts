// The C++ functions that give a node type's fields their names.

import type { NodeSpec } from '../../lib/schema/nodes.ts';
import { enumeration, pascalCase } from './cpp.ts';

type Choice = string | number | boolean | null;

const punctuationNames: Readonly<Record<string, string>> = {
  '.': 'period',
  ')': 'parenthesis',
  '#': 'hash',
};

function enumeratorOf(value: Choice): string {
  const text = String(value ?? 'none');
  const name = punctuationNames[text] ?? text.replace(/\W/g, '');
  if (!/^[a-z]/i.test(name))
    throw new Error(`The value "${text}" needs a name in punctuationNames`);
  return name;
}

/** A text or an integer is read and written through a reference. */
function reference(name: string, type: string, member: string): string[] {
  return ['', 'const '].map(
    (qualifier) =>
      `inline ${qualifier}${type}& ${name}(${qualifier}Node* node) { return node->${member}; }`,
  );
}

/** A choice is stored as its value's index. It is a bool, an int or an enum of its own. */
function choice(name: string, values: readonly Choice[], slot: number): string[] {
  const Name = pascalCase(name);
  const index = `node->choices[${slot}]`;
  const accessors = (type: string, read: string, written: string): string[] => [
    `inline ${type} ${name}(const Node* node) { return ${read}; }`,
    `inline void set${Name}(Node* node, ${type} value) { ${index} = static_cast<std::uint8_t>(${written}); }`,
  ];
  const [first] = values;
  if (values.length === 2 && first === false && values[1] === true)
    return accessors('bool', `${index} != 0`, 'value');
  if (typeof first === 'number' && values.every((value, at) => value === first + at))
    return accessors('int', `${index} + ${first}`, `value - ${first}`);
  return [
    enumeration(Name, values.map(enumeratorOf)),
    ...accessors(Name, `static_cast<${Name}>(${index})`, 'value'),
    `inline constexpr std::string_view k${Name}Values[] = {${values.map((value) => JSON.stringify(String(value ?? '')))}};`,
    `inline std::string_view ${name}Text(const Node* node) { return k${Name}Values[${index}]; }`,
  ];
}

/** The declarations for one node type. */
export function fieldAccessors({ strings = [], choices = {}, integer }: NodeSpec): string[] {
  return [
    ...strings.flatMap((name, slot) => reference(name, 'Chunk', `as.strings[${slot}]`)),
    ...Object.entries(choices).flatMap(([name, values], slot) => choice(name, values, slot)),
    ...(integer === undefined ? [] : reference(integer, 'int', 'integer')),
  ];
}
