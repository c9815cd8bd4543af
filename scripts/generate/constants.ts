import * as shared from '../../lib/schema/constants.ts';
import { header, pascalCase } from './cpp.ts';

/** Each export of lib/schema/constants.ts as a C++ constant. */
export function sharedConstants(): string {
  return header(
    ['<cstdint>', '<string_view>'],
    Object.entries(shared).map(([name, value]) => {
      const type = typeof value === 'string' ? 'std::string_view' : 'std::int32_t';
      return `constexpr ${type} k${pascalCase(name)} = ${JSON.stringify(value)};`;
    }),
  );
}
