import { pin } from '../../deps/pin.ts';
import { fromRoot, writeTree } from '../support/files.ts';
import { emojiTable, icons } from './github.ts';
import { sanitizerTables } from './sanitize.ts';
import { nodeTypes, settingNames } from './schema.ts';
import { slugTables, unicodeTables } from './unicode.ts';

/** Stands in for the header that cmark-gfm's CMake build makes. */
function cmarkVersion(): string {
  const parts = pin.version.match(/\d+/g) ?? [];
  const packed = parts.reduce((number, part) => number * 256 + Number(part), 0);
  return `#define CMARK_GFM_VERSION ${packed}\n#define CMARK_GFM_VERSION_STRING "${pin.version}"\n`;
}

/** Writes the C++ headers in generated/. */
export async function generate(): Promise<void> {
  const headers: Record<string, string> = {
    'cmark-gfm_version.h': cmarkVersion(),
    'emoji_table.h': emojiTable(),
    'icons.h': icons(),
    'node_types.h': nodeTypes(),
    'sanitizer_tables.h': sanitizerTables(),
    'setting_names.h': settingNames(),
    'slug_tables.h': slugTables(),
    'unicode_tables.h': unicodeTables(),
  };
  const files = Object.entries(headers).map(([name, text]) => [name, Buffer.from(text)] as const);
  writeTree(fromRoot('generated'), new Map(files));
}
