// The flags of the cmark-gfm program that are not also the name of an option.

import { gfmExtensions } from '../../options/presets.ts';
import { type Flag, wrongValue } from './flags.ts';
import { flagNameOf, type WithOptions } from './option-flags.ts';

/** A command line that takes cmark-gfm's flags. */
export interface WithExtensions extends WithOptions {
  hasExtensions?: boolean;
  listExtensions?: boolean;
}

function alias(name: string, option: string, value?: string): Flag<WithOptions> {
  return {
    name,
    help: `--${flagNameOf(option)} ${value ?? ''}`.trimEnd(),
    apply: ({ options }) => Object.assign(options, { [option]: value ?? true }),
  };
}

/** cmark-gfm's flags. */
export const cmarkFlags: readonly Flag<WithExtensions>[] = [
  {
    name: 'extension',
    short: 'e',
    value: 'NAME',
    help: 'Use this extension, and no others but those of --preset',
    apply(state, name) {
      if (!gfmExtensions.some((known) => known === name)) {
        throw wrongValue('extension', gfmExtensions, name);
      }
      state.options[name] = true;
      state.hasExtensions = true;
    },
  },
  {
    name: 'list-extensions',
    help: 'List the names that -e takes',
    apply: (state) => Object.assign(state, { listExtensions: true }),
  },
  alias('sourcepos', 'sourcePositions'),
  alias('hardbreaks', 'hardBreaks'),
  alias('nobreaks', 'noBreaks'),
  alias('table-prefer-style-attributes', 'tableStyleAttributes'),
  alias('validate-utf8', 'invalidUtf8', 'replace'),
];

/** A script that lists its extensions gets just those, as it did from cmark-gfm. */
export function dropUnlistedExtensions({ options, hasExtensions }: WithExtensions): void {
  if (!hasExtensions || options.preset !== undefined) return;
  for (const name of gfmExtensions) options[name] ??= false;
}
