// Pieces of C++ source.

/** `maxDepth` as `MaxDepth`. */
export function pascalCase(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** An enum whose members count from 0, in the order of `names`. */
export function enumeration(name: string, names: readonly string[]): string {
  return `enum class ${name} : std::uint8_t { ${names.map(pascalCase).join(', ')} };`;
}

/** A constant for each property, named `kProperty`. */
export function constants(type: string, values: Readonly<Record<string, number>>): string[] {
  return Object.entries(values).map(
    ([name, value]) => `constexpr ${type} k${pascalCase(name)} = ${value};`,
  );
}

/** A whole header, in the project's namespace. */
export function header(includes: readonly string[], lines: readonly string[]): string {
  return [
    '// Made by scripts/generate. Do not edit.',
    '#pragma once',
    ...includes.map((include) => `#include ${include}`),
    'namespace cmarkly {',
    ...lines,
    '}\n',
  ].join('\n');
}
