// `merge`. A pass reads both documents, matches their blocks, plans the changes, edits the
// destination's text and parses the result to check it.

import { byteLength } from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { numberOf, type Settings } from '../../options/settings.ts';
import { checkBytes, decodeInput, type Input } from '../../parse/input.ts';
import { defaultOutputLimit } from '../../schema/settings.ts';
import type { Block, BlockTree } from './block.ts';
import { applyEdits, type Edit, editsOf } from './edits.ts';
import type { MergeChange, MergeOptions, MergeResult } from './options.ts';
import { type Policy, resolveMergeOptions } from './options.ts';
import { type Decision, Plan } from './plan.ts';
import { BlockReader } from './read.ts';
import { relabel } from './relabel.ts';
import { faultyEdits, frozenRangesAreWhole, writesFrozen } from './verify.ts';

/** How often a pass drops just the edits that went wrong, before it drops them all. */
const maxRetries = 4;
/** Added text can change what else matches, so passes repeat until one changes nothing. */
const maxPasses = 6;

interface Job {
  readonly template: BlockTree;
  readonly policy: Readonly<Policy>;
  readonly reader: BlockReader;
  readonly maxOutputBytes: number;
}

/** The edited destination if it parses as it was meant to, and otherwise the edits at fault. */
function tryEdits(job: Job, destination: BlockTree, edits: Edit[]): BlockTree | Edit[] {
  const { template, reader, maxOutputBytes } = job;
  const text = applyEdits(destination.text, edits);
  if (byteLength(text) > maxOutputBytes) throw failureErrors.maxOutputBytes(maxOutputBytes);
  let result: BlockTree | undefined;
  try {
    result = reader.read(text, 'result');
  } catch (error) {
    // Markers that no longer pair up are the edits' fault, not the caller's.
    if (!(error instanceof MarkdownError) || error.code !== 'INVALID_TREE') throw error;
  }
  const faulty = result ? faultyEdits(destination, edits, result) : [];
  if (faulty.length > 0) return faulty;
  if (result && frozenRangesAreWhole(result, destination, template)) return result;
  const frozen = edits.filter((edit) => writesFrozen(edit, template));
  return frozen.length > 0 ? frozen : edits;
}

function mergeOnce(job: Job, destination: BlockTree): [BlockTree, Decision[]] {
  const conflicts = new Set<Block>();
  for (let retries = 0; ; retries++) {
    const plan = new Plan(job.template, destination, job.policy, conflicts);
    const edits = editsOf(plan, job.maxOutputBytes);
    const outcome = edits.length === 0 ? destination : tryEdits(job, destination, edits);
    if (!Array.isArray(outcome)) return [outcome, plan.decisions];
    const causes =
      retries < maxRetries ? outcome.flatMap((edit) => edit.causes) : job.template.blocks;
    for (const cause of causes) conflicts.add(cause);
  }
}

/** The job, with the template's labels renamed where they would clash with the destination's. */
function withLabelsFor(job: Job, destination: BlockTree, latest: Job): Job {
  const text = relabel(job.template, destination, job.policy.threshold);
  const known = [job, latest].find(({ template }) => template.text === text);
  return (
    known ?? { ...job, template: job.reader.read(text, 'relabelled', hasPredicate(job.policy)) }
  );
}

/** Only a text that a pass leaves alone is returned, which is why merging twice changes nothing. */
function mergeUntilSettled(given: Job, destination: BlockTree): [BlockTree, Decision[]] {
  let job = withLabelsFor(given, destination, given);
  let [current, decisions] = mergeOnce(job, destination);
  if (current === destination) return [current, decisions];
  for (let pass = 1; pass < maxPasses; pass++) {
    job = withLabelsFor(given, current, job);
    const [result, later] = mergeOnce(job, current);
    if (result === current) return [result, decisions];
    decisions = withLaterEdits(decisions, later);
    current = result;
  }
  const everything = new Set(job.template.blocks);
  return [destination, new Plan(job.template, destination, job.policy, everything).decisions];
}

/** Adds what a later pass wrote. Its other decisions are dropped: their lines are not the caller's. */
function withLaterEdits(earlier: Decision[], later: Decision[]): Decision[] {
  // Passes may have read the template with different labels.
  const keyOf = ({ source, target }: Decision): unknown =>
    source ? `${source.line} ${source.type} ${source.nesting}` : target;
  const byBlock = new Map(earlier.map((decision) => [keyOf(decision), decision]));
  for (const decision of later) {
    const { action, reason, source } = decision;
    if (action !== 'added' && action !== 'replaced') continue;
    byBlock.set(keyOf(decision), { ...byBlock.get(keyOf(decision)), action, reason, source });
  }
  return [...byBlock.values()];
}

function hasPredicate({ addTemplateOnly }: Readonly<Policy>): boolean {
  return typeof addTemplateOnly === 'function';
}

function toChange({ action, reason, source, target }: Decision): MergeChange {
  const { node, path } = (target ?? source) as Block;
  const [templateLine, destinationLine] = [source?.line ?? null, target?.line ?? null];
  return { action, reason, type: node.type, path, templateLine, destinationLine };
}

/** Keeps a predicate from being asked twice about a node. */
function askingOnce(policy: Readonly<Policy>): Readonly<Policy> {
  const predicate = policy.addTemplateOnly;
  if (typeof predicate === 'boolean') return policy;
  const answers = new Map<unknown, boolean>();
  return {
    ...policy,
    addTemplateOnly(node, path) {
      if (!answers.has(node)) answers.set(node, predicate(node, path));
      return answers.get(node) as boolean;
    },
  };
}

function readInput(input: unknown, name: string, settings: Readonly<Settings>): string {
  return decodeInput(
    typeof input === 'string' ? input : checkBytes(input, name, settings),
    settings,
  );
}

/**
 * Brings a document in step with a template, and keeps the document's own changes. Text that is not
 * replaced keeps its bytes, and merging the result again changes nothing.
 *
 * @throws {MarkdownError} `INVALID_TREE`, with the `line`, if freeze markers do not pair up.
 * @example
 * const { text, changes } = merge(template, readme, { prefer: { codeBlock: 'template' } });
 */
export function merge(template: Input, destination: Input, options?: MergeOptions): MergeResult {
  const [settings, policy] = resolveMergeOptions(options);
  const templateText = readInput(template, 'template', settings);
  const destinationText = readInput(destination, 'destination', settings);
  const inputBytes = byteLength(templateText) + byteLength(destinationText);
  const reader = new BlockReader(settings, policy.freezeToken);
  const job: Job = {
    template: reader.read(templateText, 'template', hasPredicate(policy)),
    policy: askingOnce(policy),
    reader,
    maxOutputBytes: numberOf(settings, 'maxOutputBytes') ?? defaultOutputLimit(inputBytes),
  };

  const [{ text }, decisions] = mergeUntilSettled(job, reader.read(destinationText, 'destination'));
  const order = ({ source }: Decision): number => source?.start ?? Number.MAX_SAFE_INTEGER;
  return { text, changes: decisions.sort((a, b) => order(a) - order(b)).map(toChange) };
}
