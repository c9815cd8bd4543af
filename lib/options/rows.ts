// The kinds of row that the tables of options are made of.

import type { FlagName, ValueName } from '../schema/settings.ts';
import type { FlagSet } from './flags.ts';
import { flagSet } from './flags.ts';
import { type Settings, type Style, setFlags, setValue } from './settings.ts';
import { booleanValidator, isRecord, limitValidator, type Validator } from './validators.ts';

/** An option: which values it takes, and what a checked value does to the settings. */
export interface Row<Value = unknown> {
  readonly validator: Validator<Value>;
  /** What a switch also takes, besides true and false. */
  readonly word?: string;
  apply(settings: Settings, value: Value): void;
}

/** The members of an option that is an object, before they are checked. */
export type GivenMembers = Readonly<Record<string, unknown>>;

/** A row for each option of a type. */
export type Rows<Type> = { readonly [Name in keyof Type]-?: Row };

/** An option that is one of the addon's flags. */
export function flag(name: FlagName): Row<boolean> {
  let flags: FlagSet | undefined;
  return {
    validator: booleanValidator,
    apply(settings, on) {
      // A syntax makes its rows before its flags have their bits.
      flags ??= flagSet(name);
      setFlags(settings, flags, on);
    },
  };
}

/** An option that is a flag, or a word that turns the flag on and chooses a variant of it. */
export function flagOrWord(
  name: FlagName,
  word: string,
  choose: (settings: Settings, isChosen: boolean) => void,
): Row<boolean | string> {
  return {
    word,
    validator: {
      type: 'boolean',
      valid: `true, false or '${word}'`,
      check: (value) => (typeof value === 'boolean' ? value : value === word ? word : undefined),
    },
    apply(settings, value) {
      setFlags(settings, flagSet(name), value !== false);
      choose(settings, value === word);
    },
  };
}

/** An option that is one of the addon's numbers. */
export function number(
  name: ValueName,
  validator: Validator<number> = limitValidator,
): Row<number> {
  return {
    validator,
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
  validator: Validator<Value>,
): Row<Value> {
  return {
    validator,
    apply(settings, value) {
      settings[name] = value;
    },
  };
}

/** An option of the Markdown writer. */
export function style<Name extends keyof Style, Value extends Style[Name]>(
  name: Name,
  validator: Validator<Value>,
): Row<Value> {
  return {
    validator,
    apply(settings, value) {
      settings.style = { ...settings.style, [name]: value };
    },
  };
}

/** An option that is a flag, or an object that turns the flag on and says more. */
export function flagOrObject(
  name: FlagName,
  configure: (settings: Settings, given: GivenMembers) => void,
): Row {
  return {
    validator: {
      type: 'boolean',
      valid: 'true, false or an object',
      check: (value) => (typeof value === 'boolean' || isRecord(value) ? value : undefined),
    },
    apply(settings, value) {
      setFlags(settings, flagSet(name), value !== false);
      configure(settings, isRecord(value) ? value : {});
    },
  };
}
