// Reads a command line by a table of flags.

import { parseArgs } from 'node:util';
import { argumentError, nearMiss } from '../../errors/argument-error.ts';

/** The command line is wrong. */
export class UsageError extends Error {}

/** A flag, and what it does to the state that a command line builds up. */
export interface Flag<State> {
  /** The long name, without the dashes. */
  readonly name: string;
  readonly short?: string;
  /** The value's name in the help, such as `FILE`. A flag without this is a boolean. */
  readonly value?: string;
  /** Whether `--no-` before the name turns it off. */
  readonly negatable?: boolean;
  /** The one word that may follow a boolean flag after `=`, such as `github` in `--math=github`. */
  readonly word?: string;
  readonly help?: string;
  /** @param value For a boolean flag, `'true'`, `'false'` if it was negated, or its `word`. */
  apply(state: State, value: string): void;
}

/** What every command line has. */
export interface Invocation {
  readonly files: string[];
  help?: boolean;
}

/** `--help`. */
export const helpFlag: Flag<Invocation> = {
  name: 'help',
  short: 'h',
  help: 'Show this help',
  apply: (state) => Object.assign(state, { help: true }),
};

/** The error for a value that a flag does not take. */
export function wrongValue(flag: string, valid: string | readonly string[], value: string): Error {
  return new UsageError(argumentError(`--${flag}`, valid, value).message);
}

/** The two sides of a flag's `NAME=VALUE`. */
export function splitPair(flag: string, pair: string): [name: string, value: string] {
  const equals = pair.indexOf('=');
  if (equals < 1) throw wrongValue(flag, 'a name, "=" and a value', pair);
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

/** A number if the text is one, or else the text, for the option's own check to refuse. */
export function toNumber(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

function unknownFlag(written: string, names: Iterable<string>): Error {
  const meant = nearMiss(written.replace(/^-+/, ''), [...names]);
  const advice = meant === undefined ? 'Try cmarkly --help.' : `Did you mean --${meant}?`;
  return new UsageError(`Unknown option '${written}'. ${advice}`);
}

/** Applies a command line to a state, in order, so that the last of two flags wins. */
export function readFlags<State extends Invocation>(
  args: string[],
  flags: readonly Flag<State>[],
  state: State,
): State {
  // The commonest call has only files, and need not wait for Node to load `parseArgs`.
  if (!args.some((arg) => arg.startsWith('-'))) return { ...state, files: args };

  const byName = new Map(flags.map((flag) => [flag.name, flag]));
  for (const flag of flags) if (flag.negatable) byName.set(`no-${flag.name}`, flag);
  const options = Object.fromEntries(
    flags.map(({ name, short, value }) => [
      name,
      { type: value === undefined ? 'boolean' : 'string', ...(short && { short }) } as const,
    ]),
  );
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') state.files.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const flag = byName.get(name);
    if (flag === undefined) throw unknownFlag(rawName, byName.keys());
    if (flag.word !== undefined && value !== undefined && name === flag.name) {
      if (value !== flag.word) throw wrongValue(name, [flag.word], value);
    } else if (flag.value === undefined) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (value === undefined || (!inlineValue && value.startsWith('--'))) {
      throw new UsageError(`${rawName} needs a value: ${flag.value}.`);
    }
    flag.apply(state, value ?? String(name === flag.name));
  }
  return state;
}
