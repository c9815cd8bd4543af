import {
  allowedAttributes,
  allowedTags,
  attributesByRole,
  longestName,
  schemes,
  tagsByRole,
} from '../../lib/schema/sanitize.ts';
import { constants, enumeration, header, pascalCase } from './cpp.ts';

type ByRole = Readonly<Record<string, readonly string[]>>;

function keysWith(lists: ByRole, name: string): string[] {
  return Object.keys(lists).filter((key) => lists[key]?.includes(name));
}

/** The roles, and a row for each name, sorted for a binary search. */
function table(
  subject: string,
  byRole: ByRole,
  allowed: readonly string[],
  lastField: string,
  lastValue: (name: string) => string,
): string[] {
  const roles = Object.keys(byRole);
  const names = [...new Set([...Object.values(byRole).flat(), ...allowed])].sort();
  const rows = names.map((name) => {
    const role = pascalCase(keysWith(byRole, name)[0] ?? roles[0] ?? '');
    return `{"${name}", ${subject}Role::${role}, ${lastValue(name)}},`;
  });
  return [
    enumeration(`${subject}Role`, roles),
    `struct Known${subject} { std::string_view name; ${subject}Role role; ${lastField}; };`,
    `inline constexpr Known${subject} kKnown${subject}s[] = {`,
    ...rows,
    '};',
  ];
}

/** The sanitizer's tables. A list of words is one string, with a space between them. */
export function sanitizerTables(): string {
  return header(
    ['<cstdint>', '<string_view>'],
    [
      ...constants('std::size_t', { longestName }),
      ...table('Tag', tagsByRole, allowedTags, 'bool allowed', (name) =>
        String(allowedTags.includes(name)),
      ),
      ...table(
        'Attribute',
        attributesByRole,
        Object.values(allowedAttributes).flat(),
        'std::string_view allowedOn',
        (name) => `"${keysWith(allowedAttributes, name).join(' ')}"`,
      ),
      ...Object.entries(schemes).map(
        ([use, list]) =>
          `constexpr std::string_view k${pascalCase(use)}Schemes = "${list.join(' ')}";`,
      ),
    ],
  );
}
