// Asks the hooks about a draft's holes, and checks the types of their answers.

import { argumentError, checkHookResult } from '../../errors/argument-error.ts';
import type { LinkResolver, LinkVerdict } from '../../options/hooks.ts';
import type { Hooks } from '../../options/settings.ts';
import type { Draft, Hole, Question } from './draft.ts';

/** The answers that are still to come, or null in a call that cannot wait. */
export type Pending = Promise<unknown>[] | null;

/** Keeps a promise that may never be awaited from ending the process when it fails. */
export function handled<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

function cannotWait(hook: string, promise: PromiseLike<unknown>): TypeError {
  handled(Promise.resolve(promise));
  const valid = 'no promise, since this call cannot wait. Use toHtmlAsync or toHtmlBatch';
  return argumentError(`result of ${hook}`, valid, promise);
}

function takeAnswer(question: Question, hook: string, result: unknown, pending: Pending): void {
  if (typeof result === 'string' || result === undefined || !isPromise(result)) {
    question.answer = checkHookResult(hook, result);
    return;
  }
  if (pending === null) throw cannotWait(hook, result);
  const answered = Promise.resolve(result).then((later) => takeAnswer(question, hook, later, null));
  pending.push(handled(answered));
}

/** Asks `highlight` about a code block. */
export function askCode(hole: Hole, { highlight }: Hooks, pending: Pending): void {
  const { first: code, second: info } = hole;
  const languageEnd = info === '' ? -1 : info.search(/[ \t\r\n]/);
  const language = languageEnd < 0 ? info : info.slice(0, languageEnd);
  takeAnswer(hole, 'highlight', highlight?.(code, language, { info }), pending);
}

/** Asks `rewriteUrl` about a hole's URLs. An offered link must have its verdict. */
export function askUrls({ urls, verdict }: Hole, { rewriteUrl }: Hooks, pending: Pending): void {
  if (rewriteUrl === undefined || verdict === false) return;
  for (const asked of urls) {
    const url = verdict === true ? asked.url : (verdict.url ?? asked.url);
    takeAnswer(asked, 'rewriteUrl', rewriteUrl(url, asked.kind), pending);
  }
}

/** Gives the offered links of some drafts their verdicts, with one call of the resolver. */
export function askOffers(
  drafts: readonly Draft[],
  resolver: LinkResolver,
  pending: Pending,
): void {
  const bySubject = new Map<string, Hole[]>();
  for (const { holes } of drafts) {
    for (const hole of holes) {
      if (hole.offer === null) continue;
      const alike = bySubject.get(hole.offer.second);
      if (alike === undefined) bySubject.set(hole.offer.second, [hole]);
      else alike.push(hole);
    }
  }
  if (bySubject.size === 0) return;

  const { result, verdictsOf } = resolver.ask([...bySubject.keys()]);
  function giveVerdicts(answer: unknown): void {
    const verdicts = verdictsOf(answer);
    for (const [index, holes] of [...bySubject.values()].entries()) {
      for (const hole of holes) hole.verdict = verdicts[index] as LinkVerdict;
    }
  }
  if (!isPromise(result)) giveVerdicts(result);
  else if (pending === null) throw cannotWait(resolver.name, result);
  else pending.push(Promise.resolve(result).then(giveVerdicts));
}
