// What an option declares about itself, and helpers that make the usual kinds of declaration.

import { argumentError } from '../errors/argument-error.ts';
import type { FlagName, ValueName } from '../schema/settings.ts';
import { type FlagSet, flagSet } from './flags.ts';
import { type NumberName, type Settings, type Style, setFlags, setValue } from './settings.ts';
import { booleanValidator, isRecord, limitValidator, type Validator } from './validators.ts';

/** How an option is checked, and what a checked value does to the settings. */
export interface Row<Value = unknown> {
  readonly validator: Validator<Value>;
  /** A string that a switch takes besides true and false, such as `'github'` for `math`. */
  readonly word?: string;
  apply(settings: Settings, value: Value): void;
}

/**
 * What an option, or a member of one, has an effect on.
 *
 * - `parsing`: the tree that a text gives, and therefore every output.
 * - `output`: only how a tree is written.
 * - `call`: neither. It decides how bytes are decoded, or whether and how the call fails.
 */
export type Affects = 'parsing' | 'output' | 'call';

/** An option's effect. `parseAlike` and the warnings of `cmarkly/mdast` are derived from these. */
export interface Effect {
  readonly affects: Affects;
  /**
   * The flags and values that belong to it, including those that only a preset sets. A parsing
   * option may leave them out, because a setting that no option owns is taken to affect parsing.
   */
  readonly owns?: readonly (FlagName | ValueName)[];
  /** It affects only output, but an mdast tree carries it too, as a hint for remark-rehype. */
  readonly reachesMdast?: true;
}

/** A member of an option that is an object, such as `headingIds.prefix`. */
export interface Member<Value = unknown> extends Effect {
  readonly validator: Validator<Value>;
}

/** A `Member` for each property of an option's object. */
export type MembersOf<Type> = { readonly [Name in keyof Type]-?: Member<NonNullable<Type[Name]>> };

/** The row of an option that every call knows. */
export interface OptionRow<Value = unknown> extends Row<Value>, Effect {
  /** For an option that is an object with fixed names. Each member has an effect of its own. */
  readonly members?: Readonly<Record<string, Member>>;
}

/** The members of an option that is an object, before they are checked. */
export type GivenMembers = Readonly<Record<string, unknown>>;

/** A row for each option of a type. */
export type Rows<Type> = { readonly [Name in keyof Type]-?: OptionRow };

/** An option that is one of the core's flags. */
export function flag(name: FlagName, affects: Affects): OptionRow<boolean> {
  let flags: FlagSet | undefined;
  return {
    affects,
    owns: [name],
    validator: booleanValidator,
    apply(settings, on) {
      // The bit is looked up late, because a syntax makes its rows before it is installed.
      flags ??= flagSet(name);
      setFlags(settings, flags, on);
    },
  };
}

/** The option of a syntax: a flag, or a word that turns the flag on and chooses a variant. */
export function flagOrWord(
  name: FlagName,
  word: string,
  choose: (settings: Settings, isChosen: boolean) => void,
): OptionRow<boolean | string> {
  return {
    affects: 'parsing',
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

/** An option that is one of the core's numbers. */
export function number(
  name: NumberName,
  affects: Affects,
  validator: Validator<number> = limitValidator,
): OptionRow<number> {
  return {
    affects,
    owns: [name],
    validator,
    apply(settings, value) {
      setValue(settings, name, value);
      // JavaScript checks these two limits as well, so it keeps them with their defaults.
      if (name === 'maxInputBytes' || name === 'maxMemoryBytes') settings[name] = value;
    },
  };
}

/** An option that is kept as it is, in a field of the settings. */
export function field<Name extends keyof Settings, Value extends Settings[Name]>(
  name: Name,
  affects: Affects,
  validator: Validator<Value>,
): OptionRow<Value> {
  return {
    affects,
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
): OptionRow<Value> {
  return {
    affects: 'output',
    validator,
    apply(settings, value) {
      settings.style = { ...settings.style, [name]: value };
    },
  };
}

/** An option that is a flag, or an object that turns the flag on and says more. */
export function flagOrObject(
  name: FlagName,
  affects: Affects,
  configure: (settings: Settings, given: GivenMembers) => void,
): OptionRow {
  return {
    affects,
    owns: [name],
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

/** A checked copy of an option that is an object. `option` is its name, for error messages. */
export function checkMembers<Type>(
  option: string,
  given: GivenMembers,
  members: { readonly [Name in keyof Type]-?: { validator: Validator<NonNullable<Type[Name]>> } },
): Partial<Type> {
  const copy: Partial<Type> = {};
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(members, key)) {
      throw argumentError(`name in option ${option}`, Object.keys(members), key);
    }
    if (value === undefined) continue;
    const { validator } = members[key as keyof Type];
    const checked = validator.check(value);
    if (checked === undefined)
      throw argumentError(`option ${option}.${key}`, validator.valid, value);
    copy[key as keyof Type] = checked;
  }
  return copy;
}
