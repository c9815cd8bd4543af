// Checks of the values that options take.

import { TextDecoder } from '../engine/runtime.ts';

/** A kind of value that options take. */
export interface Validator<Value> {
  /** What `typeof` says of a valid value. */
  readonly type: 'boolean' | 'number' | 'string' | 'object' | 'function';
  /** What is valid, for an error message: a description, or the list of choices. */
  readonly valid: string | readonly string[];
  /** The value in its canonical spelling, or `undefined` if it is not valid. */
  readonly check: (value: unknown) => Value | undefined;
}

/**
 * Whether a value is an object that holds its data in its own properties. An array, a Map or a
 * promise is not, and its contents would be ignored silently.
 */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A count is capped, so that it crosses to the core exactly. */
function toCount(value: unknown): number | undefined {
  const isCount = typeof value === 'number' && Number.isInteger(value) && value >= 0;
  return isCount ? Math.min(value, Number.MAX_SAFE_INTEGER) : undefined;
}

/** `true` or `false`, and nothing that merely converts to them. */
export const booleanValidator: Validator<boolean> = {
  type: 'boolean',
  valid: 'true or false',
  check: (value) => (typeof value === 'boolean' ? value : undefined),
};

/** An integer from 0 up. */
export const countValidator: Validator<number> = {
  type: 'number',
  valid: 'an integer from 0 up',
  check: toCount,
};

/** A count or `Infinity`. */
export const limitValidator: Validator<number> = {
  type: 'number',
  valid: 'an integer from 0 up, or Infinity',
  check: (value) => (value === Number.POSITIVE_INFINITY ? Number.MAX_SAFE_INTEGER : toCount(value)),
};

/** One of a few strings. */
export function choiceValidator<const Choice extends string>(
  choices: readonly Choice[],
): Validator<Choice> {
  return {
    type: 'string',
    valid: choices,
    check: (value) => (choices.includes(value as Choice) ? (value as Choice) : undefined),
  };
}

/** A label of an encoding that `TextDecoder` knows. */
export const encodingValidator: Validator<string> = {
  type: 'string',
  valid: 'an encoding that TextDecoder knows, such as "utf-8", "utf-16le" or "windows-1252"',
  check(value) {
    if (typeof value !== 'string') return undefined;
    try {
      // Buffer spells UTF-16 without the hyphen, and TextDecoder does not know that label.
      return new TextDecoder(value.replace(/^utf16/i, 'utf-16')).encoding;
    } catch {
      return undefined;
    }
  },
};

/** An `AbortSignal`, recognised by its members so that one from another realm is valid too. */
export const signalValidator: Validator<AbortSignal> = {
  type: 'object',
  valid: 'an AbortSignal',
  check(value) {
    const signal = value as AbortSignal | null;
    const fits =
      typeof signal?.aborted === 'boolean' && typeof signal.addEventListener === 'function';
    return fits ? signal : undefined;
  },
};

/** A function. */
export function functionValidator<Callback>(): Validator<Callback> {
  return {
    type: 'function',
    valid: 'a function',
    check: (value) => (typeof value === 'function' ? (value as Callback) : undefined),
  };
}

/** A string that matches `pattern`. `valid` describes such a string for an error message. */
export function patternValidator(pattern: RegExp, valid: string): Validator<string> {
  return {
    type: 'string',
    valid,
    check: (value) => (typeof value === 'string' && pattern.test(value) ? value : undefined),
  };
}
