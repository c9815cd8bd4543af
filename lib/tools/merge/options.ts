import { argumentError } from '../../errors/argument-error.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Row } from '../../options/rows.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import {
  booleanValidator,
  choiceValidator,
  isRecord,
  type Validator,
} from '../../options/validators.ts';
import { isNodeType, nodeTypes } from '../../tree/model/kinds.ts';
import type { MergeOptions, MergePreferences, MergeSide } from './types.ts';

/** The checked options that are the merge's own. */
export interface Policy {
  prefer: MergePreferences;
  addTemplateOnly: NonNullable<MergeOptions['addTemplateOnly']>;
  threshold: number;
  freezeToken: string;
}

// Read as Markdown, front matter would be merged as a rule and a heading.
const withFrontMatter = resolveOptions({ frontMatter: true }, commonOptions);

const sideValidator: Validator<MergeSide> = choiceValidator(['destination', 'template']);

function checkPreferences(value: unknown): MergePreferences | undefined {
  const preferences: Record<string, MergeSide> = Object.create(null);
  const entries = isRecord(value) ? Object.entries(value) : [['default', value] as const];
  for (const [type, given] of entries) {
    if (type !== 'default' && !isNodeType(type)) {
      throw argumentError('node type in option prefer', ['default', ...nodeTypes], type);
    }
    const side = sideValidator.check(given);
    if (side !== undefined) preferences[type] = side;
    else if (!isRecord(value)) return undefined;
    else if (given !== undefined) {
      throw argumentError(`option prefer.${type}`, sideValidator.valid, given);
    }
  }
  return preferences;
}

const validators: { readonly [Name in keyof Policy]: Validator<Policy[Name]> } = {
  prefer: {
    type: 'string',
    valid: '"destination", "template", or an object with one of them for each node type',
    check: checkPreferences,
  },
  addTemplateOnly: {
    type: 'boolean',
    valid: 'true, false or a function',
    check: (value) =>
      typeof value === 'function'
        ? (value as Policy['addTemplateOnly'])
        : booleanValidator.check(value),
  },
  threshold: {
    type: 'number',
    valid: 'a number above 0 and up to 1',
    check: (value) => (typeof value === 'number' && value > 0 && value <= 1 ? value : undefined),
  },
  freezeToken: {
    type: 'string',
    valid: 'a word without white space, "<" or ">"',
    check: (value) => (typeof value === 'string' && /^[^\s<>]+$/.test(value) ? value : undefined),
  },
};

/** Checks the options, and splits them into the parser's and the merge's. */
export function resolveMergeOptions(options: unknown): [Readonly<Settings>, Readonly<Policy>] {
  const policy: Policy = {
    prefer: Object.create(null),
    addTemplateOnly: true,
    threshold: 0.6,
    freezeToken: 'cmarkly',
  };
  const table = new Map<string, Row>(commonOptions);
  for (const [name, validator] of Object.entries(validators)) {
    table.set(name, {
      validator,
      apply: (_settings, value) => Object.assign(policy, { [name]: value }),
    });
  }
  return [resolveOptions(options, table, withFrontMatter), policy];
}
