import { readFileSync } from 'node:fs';
import { pin } from '../../deps/pin.ts';
import { fromRoot, writeTree } from '../support/files.ts';
import { sharedConstants } from './constants.ts';
import { emojiTable, icons } from './github.ts';
import {
  messagesAsCpp,
  messagesAsTypeScript,
  valuesAsCpp,
  valuesAsTypeScript,
} from './messages.ts';
import { sanitizerTables } from './sanitize.ts';
import { contentKinds, nodeFields, nodeTypes, settingNames } from './schema.ts';
import { sources } from './sources.ts';
import { generateSyntaxIndexes, schema, spanMarkup, writeTypeScript } from './syntax.ts';
import { slugTables, unicodeTables } from './unicode.ts';

/** Stands in for the header that cmark-gfm's CMake build makes. */
function cmarkVersion(): string {
  const parts = pin.version.match(/\d+/g) ?? [];
  const packed = parts.reduce((number, part) => number * 256 + Number(part), 0);
  return `#define CMARK_GFM_VERSION ${packed}\n#define CMARK_GFM_VERSION_STRING "${pin.version}"\n`;
}

/** cmark-gfm's table of entities, with each name in its row and not behind a pointer. */
function entityTable(): string {
  return readFileSync(fromRoot('deps/cmark-gfm/src/entities.inc'), 'utf8')
    .replace('unsigned char *entity;', 'unsigned char entity[32];')
    .replaceAll('(unsigned char*)', '');
}

/** Writes the C++ headers and the list of sources in generated/, and the generated parts of lib/. */
export async function generate(): Promise<void> {
  generateSyntaxIndexes();
  const { valueFields, valueStructs } = schema;
  writeTypeScript('lib/schema/generated', {
    'messages.ts': messagesAsTypeScript(),
    'values.ts': valuesAsTypeScript(valueFields, valueStructs),
  });
  const texts: Record<string, string> = {
    'cmark-gfm_version.h': cmarkVersion(),
    'content_kinds.h': contentKinds(),
    'emoji_table.h': emojiTable(),
    'entity_table.h': entityTable(),
    'icons.h': icons(),
    'messages.h': messagesAsCpp(),
    'node_fields.h': nodeFields(),
    'node_types.h': nodeTypes(),
    'sanitizer_tables.h': sanitizerTables(),
    'setting_names.h': settingNames(),
    'shared_constants.h': sharedConstants(),
    'slug_tables.h': slugTables(),
    'sources.json': JSON.stringify(sources, null, 2),
    'span_markup.h': spanMarkup(),
    'unicode_tables.h': unicodeTables(),
    'setting_values.h': valuesAsCpp(valueFields, valueStructs),
  };
  const files = Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)] as const);
  writeTree(fromRoot('generated'), new Map(files));
}
