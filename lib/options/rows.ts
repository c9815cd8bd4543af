// The kinds of row that the tables of options are made of.

import type { FlagName, ValueName } from '../schema/settings.ts';
import { flagSet } from './flags.ts';
import { booleanKind, type Kind, limitKind } from './kinds.ts';
import { type Settings, type Style, setFlags, setValue } from './settings.ts';

/** An option: which values it takes, and what a checked value does to the settings. */
export interface Row<Value = unknown> {
  readonly kind: Kind<Value>;
  apply(settings: Settings, value: Value): void;
}

/** A row for each option of a type. */
export type Rows<Type> = { readonly [Name in keyof Type]-?: Row };

/** An option that is one of the addon's flags. */
export function flag(name: FlagName): Row<boolean> {
  const flags = flagSet(name);
  return { kind: booleanKind, apply: (settings, on) => setFlags(settings, flags, on) };
}

/** An option that is one of the addon's numbers. */
export function number(name: ValueName, kind: Kind<number> = limitKind): Row<number> {
  return {
    kind,
    apply(settings, value) {
      setValue(settings, name, String(value));
      // These two also bound what is made in JavaScript.
      if (name === 'maxInputBytes' || name === 'maxMemoryBytes') settings[name] = value;
    },
  };
}

/** An option that is kept as it is, in a field of the settings. */
export function field<Name extends keyof Settings, Value extends Settings[Name]>(
  name: Name,
  kind: Kind<Value>,
): Row<Value> {
  return {
    kind,
    apply(settings, value) {
      settings[name] = value;
    },
  };
}

/** An option of the Markdown writer. */
export function style<Name extends keyof Style, Value extends Style[Name]>(
  name: Name,
  kind: Kind<Value>,
): Row<Value> {
  return {
    kind,
    apply(settings, value) {
      settings.style = { ...settings.style, [name]: value };
    },
  };
}
