// Turns the messages of lib/schema/messages.ts, and the settings that have a value, into TypeScript
// and into C++.

import { enums, type Fields, type FieldType, structs, unions } from '../../lib/schema/messages.ts';
import { enumeration, header, pascalCase } from './cpp.ts';

type Structs = Readonly<Record<string, Fields>>;

/** The TypeScript type, the C++ type and the codec's method of each type that needs no declaration. */
const primitives: Readonly<Record<string, { ts: string; cpp: string; method: string }>> = {
  boolean: { ts: 'boolean', cpp: 'bool', method: 'boolean' },
  int: { ts: 'number', cpp: 'std::int32_t', method: 'int' },
  number: { ts: 'number', cpp: 'std::uint64_t', method: 'number' },
  offset: { ts: 'number', cpp: 'std::size_t', method: 'int' },
  string: { ts: 'string', cpp: 'std::string_view', method: 'string' },
};

/** The type that `X[]` is a list of. */
const itemOf = (type: FieldType): string | undefined => /^(.+)\[\]$/.exec(type)?.[1];
/** The type that `X?` has when it is there. */
const valueIn = (type: FieldType): string | undefined => /^(.+)\?$/.exec(type)?.[1];

function casesOf(union: string): [kind: string, name: string, fields: Fields][] {
  return Object.entries(unions[union] ?? {}).map(([kind, fields]) => [
    kind,
    pascalCase(kind) + union,
    fields,
  ]);
}

/** A field's type in TypeScript. */
function tsType(type: FieldType): string {
  const [item, value] = [itemOf(type), valueIn(type)];
  if (item) return `readonly ${tsType(item)}[]`;
  return value ? `${tsType(value)} | null` : (primitives[type]?.ts ?? type);
}

function tsRead(type: FieldType): string {
  const [item, value] = [itemOf(type), valueIn(type)];
  if (item)
    return `reader.list(${item in primitives ? `(reader) => ${tsRead(item)}` : `read${item}`})`;
  if (value) return `reader.boolean() ? ${tsRead(value)} : null`;
  return type in primitives ? `reader.${primitives[type]?.method}()` : `read${type}(reader)`;
}

function tsWrite(type: FieldType, source: string): string {
  const [item, value] = [itemOf(type), valueIn(type)];
  if (item) {
    return `writer.int(${source}.length); for (const item of ${source}) { ${tsWrite(item, 'item')} }`;
  }
  if (value) {
    return `writer.boolean(${source} !== null); if (${source} !== null) { ${tsWrite(value, source)} }`;
  }
  return type in primitives
    ? `writer.${primitives[type]?.method}(${source});`
    : `write${type}(writer, ${source});`;
}

function tsCodec(name: string, read: string, write: string): string[] {
  return [
    `export function read${name}(reader: MessageReader): ${name} { ${read} }`,
    `export function write${name}(writer: MessageWriter, value: ${name}): void { ${write} }`,
  ];
}

function tsStruct(name: string, fields: Fields, kind?: string): string[] {
  const each = (line: (field: string, type: FieldType) => string): string =>
    Object.entries(fields)
      .map(([field, type]) => `\n  ${line(field, type)}`)
      .join('');
  const members = each((field, type) => `readonly ${field}: ${tsType(type)};`);
  // The members of an object literal are evaluated in order, so this reads them in order.
  const reads = each((field, type) => `${field}: ${tsRead(type)},`);
  return [
    `export interface ${name} { ${kind ? `readonly kind: '${kind}';` : ''}${members}\n}`,
    ...tsCodec(
      name,
      `return { ${kind ? `kind: '${kind}',` : ''}${reads}\n};`,
      each((field, type) => tsWrite(type, `value.${field}`)),
    ),
  ];
}

function tsUnion(union: string): string[] {
  const cases = casesOf(union);
  const reads = cases.map(
    ([, name], index) =>
      `${index === 0 ? 'default' : `case ${index}`}: return read${name}(reader);`,
  );
  const writes = cases.map(
    ([kind, name], index) =>
      `case '${kind}': writer.int(${index}); write${name}(writer, value); break;`,
  );
  return [
    ...cases.flatMap(([kind, name, fields]) => tsStruct(name, fields, kind)),
    `export type ${union} = ${cases.map(([, name]) => name).join(' | ')};`,
    ...tsCodec(
      union,
      `switch (reader.int()) { ${reads.join('\n  ')} }`,
      `switch (value.kind) { ${writes.join('\n  ')} }`,
    ),
  ];
}

function tsEnum(name: string, words: readonly string[]): string[] {
  const quoted = words.map((word) => `'${word}'`);
  return [
    `export type ${name} = ${quoted.join(' | ')};`,
    `const all${name}: readonly ${name}[] = [${quoted}];`,
    ...tsCodec(
      name,
      `return all${name}[reader.int()] as ${name};`,
      `writer.int(all${name}.indexOf(value));`,
    ),
  ];
}

const codecImport = "import type { MessageReader, MessageWriter } from '../message-codec.ts';";

/** A type, a reader and a writer for each message, as the lines of a TypeScript file. */
export function messagesAsTypeScript(): string[] {
  return [
    codecImport,
    ...Object.entries(enums).flatMap(([name, words]) => tsEnum(name, words)),
    ...Object.keys(unions).flatMap(tsUnion),
    ...Object.entries(structs).flatMap(([name, fields]) => tsStruct(name, fields)),
  ];
}

function tsEmpty(type: FieldType): string {
  if (itemOf(type)) return '[]';
  if (valueIn(type)) return 'null';
  if (type === 'string') return "''";
  throw new Error(`A value may be left out, so it cannot have the type ${type}. Use ${type}?`);
}

/** The same for the settings that have a value, with `noValues`, in which none is set. */
export function valuesAsTypeScript(fields: Fields, used: Structs): string[] {
  const empty = Object.entries(fields).map(([name, type]) => `${name}: ${tsEmpty(type)}`);
  return [
    codecImport,
    ...Object.entries({ ...used, Values: fields }).flatMap(([name, each]) => tsStruct(name, each)),
    `export const noValues: Values = { ${empty.join(', ')} };`,
  ];
}

function cppType(type: FieldType): string {
  const [item, value] = [itemOf(type), valueIn(type)];
  if (item) return `ListView<${cppType(item)}>`;
  return value ? `std::optional<${cppType(value)}>` : (primitives[type]?.cpp ?? type);
}

/**
 * A struct, whose `eachField` hands its fields in order to a reader or a writer of
 * binding/base/messages/. They tell the types apart by overloading, except for an offset.
 */
function cppStruct(name: string, fields: Fields): string[] {
  const entries = Object.entries(fields);
  const visits = entries.map(([field, type]) => {
    if (/^offset./.test(type)) throw new Error(`${name}.${field}: put the offset in a struct`);
    return `codec.${type === 'offset' ? 'offset' : 'field'}(self.${field});`;
  });
  return [
    `struct ${name} {`,
    ...entries.map(([field, type]) => `  ${cppType(type)} ${field}{};`),
    '  template <typename Self, typename Codec>',
    `  static void eachField(Self& self, Codec& codec) { ${visits.join(' ')} }`,
    '};',
  ];
}

/** A C++ header, in which each declaration follows those that it uses. */
function cppHeader(first: readonly string[], names: readonly string[], known: Structs): string {
  const lines = [...first];
  const declared = new Set([...Object.keys(primitives), ...Object.keys(enums)]);

  function declareStruct(name: string, fields: Fields): void {
    for (const type of Object.values(fields)) declare(type.replace(/[[\]?]+$/, ''));
    lines.push(...cppStruct(name, fields));
  }

  function declare(name: string): void {
    if (declared.has(name)) return;
    declared.add(name);
    const fields = known[name];
    if (fields !== undefined) {
      declareStruct(name, fields);
      return;
    }
    const cases = casesOf(name);
    if (cases.length === 0) throw new Error(`No message type is named ${name}`);
    for (const [, caseName, caseFields] of cases) declareStruct(caseName, caseFields);
    lines.push(`using ${name} = std::variant<${cases.map(([, caseName]) => caseName)}>;`);
  }

  for (const name of names) declare(name);
  return header(
    ['<cstdint>', '<optional>', '<string_view>', '<variant>', '"base/list_view.h"'],
    ['namespace message {', ...lines, '}'],
  );
}

/** The messages as a C++ header. */
export function messagesAsCpp(): string {
  const enumLines = Object.entries(enums).map(([name, words]) => enumeration(name, words));
  return cppHeader(enumLines, [...Object.keys(unions), ...Object.keys(structs)], structs);
}

/** The settings that have a value as a C++ header. */
export function valuesAsCpp(fields: Fields, used: Structs): string {
  return cppHeader([], ['Values'], { ...used, Values: fields });
}
