// Helps to check arguments, options and the results of hooks, and words the `TypeError` for a wrong
// one.

const longestQuote = 40;

function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(
        value.length > longestQuote ? `${value.slice(0, longestQuote)}…` : value,
      );
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object': {
      if (value === null) return 'null';
      const className: unknown = Object.getPrototypeOf(value)?.constructor?.name;
      return className && className !== 'Object' ? `an instance of ${className}` : 'an object';
    }
    default:
      return String(value);
  }
}

/** The Levenshtein distance. Only one row of its table is kept at a time. */
function editDistance(from: string, to: string): number {
  let costs: number[] = Array.from(to, (_, column) => column + 1);
  let distance = to.length;
  for (let row = 0; row < from.length; row++) {
    let diagonal = row;
    distance = row + 1;
    costs = costs.map((above, column) => {
      const substituted = diagonal + (from[row] === to[column] ? 0 : 1);
      distance = Math.min(substituted, above + 1, distance + 1);
      diagonal = above;
      return distance;
    });
  }
  return distance;
}

/** The candidate that `given` is most likely a typo for, if any is close. */
export function nearMiss(given: string, candidates: readonly string[]): string | undefined {
  const typed = given.slice(0, longestQuote).toLowerCase();
  let nearest: string | undefined;
  let nearestDistance = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance <= Math.ceil(candidate.length / 3) && distance < nearestDistance) {
      nearest = candidate;
      nearestDistance = distance;
    }
  }
  return nearest;
}

/**
 * Words every argument error: which argument, what is valid and what came.
 *
 * @param valid A description, or the list of valid strings, from which a near miss is suggested.
 */
export function argumentError(
  name: string,
  valid: string | readonly string[],
  received: unknown,
): TypeError {
  const isList = typeof valid !== 'string';
  const expected = isList ? `one of ${valid.map(describe).join(', ')}` : valid;
  const meant = isList && typeof received === 'string' ? nearMiss(received, valid) : undefined;
  const hint = meant === undefined ? '' : ` Did you mean ${describe(meant)}?`;
  return new TypeError(
    `Invalid ${name}: received ${describe(received)}.${hint} Expected ${expected}.`,
  );
}

/** Checks an optional object of options that are all booleans. Only its own properties count. */
export function readSwitches<Name extends string>(
  given: unknown,
  names: readonly Name[],
): Partial<Record<Name, boolean>> {
  const options = given === undefined ? {} : given;
  if (!isPlainObject(options)) throw argumentError('options', 'an object', options);
  const switches: Partial<Record<Name, boolean>> = Object.create(null);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name as Name)) throw argumentError('option', names, name);
    if (typeof value === 'boolean') switches[name as Name] = value;
    else if (value !== undefined) throw argumentError(name, 'true or false', value);
  }
  return switches;
}

/** Checks that a hook has returned a string or undefined, and returns that. */
export function checkHookResult(hook: string, result: unknown): string | undefined {
  if (typeof result === 'string' || result === undefined) return result;
  // The result may be a promise. Nobody will await it, and its rejection must not end the process.
  Promise.resolve(result).catch(() => undefined);
  throw argumentError(`result of ${hook}`, 'a string, or undefined', result);
}

/** Whether a value is an object literal, as rules, options and JSON are. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
