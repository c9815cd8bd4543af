// Asks the hooks about a draft's holes, and checks the types of their answers. draft.ts explains
// the terms.

import { argumentError, checkHookResult } from '../../errors/argument-error.ts';
import { checkAttributesBesideUrl } from '../../options/attributes.ts';
import type { LinkResolver, LinkVerdict } from '../../options/hooks.ts';
import type { Hooks } from '../../options/settings.ts';
import { isRecord } from '../../options/validators.ts';
import type {
  Attribute,
  CodePayload,
  Hole,
  HoleUrl,
  UrlAnswer,
} from '../../schema/generated/messages.ts';
import { answersFor, type Draft } from './draft.ts';

/** The answers that are still to come, or null in a call that cannot wait. */
export type Pending = Promise<unknown>[] | null;

/** Keeps a promise that may never be awaited from ending the process when it fails. */
export function handled<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

/** Whether a hook's result has to be waited for. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value !== 'string' && typeof (value as PromiseLike<unknown>)?.then === 'function';
}

/** The error for a promise in a call that cannot wait. */
export function cannotWait(hook: string, promise: PromiseLike<unknown>): TypeError {
  handled(Promise.resolve(promise));
  const valid =
    'no promise, since this call cannot wait. Use toHtmlAsync, toHtmlBatch or compileAsync';
  return argumentError(`result of ${hook}`, valid, promise);
}

/** Calls `take` with what a hook has returned: at once, or when its promise is fulfilled. */
function whenSettled(
  hook: string,
  result: unknown,
  pending: Pending,
  take: (answer: unknown) => void,
): void {
  if (!isPromise(result)) {
    take(result);
  } else if (pending !== null) {
    pending.push(handled(Promise.resolve(result).then(take)));
  } else {
    throw cannotWait(hook, result);
  }
}

/** Asks `highlight` about the code block in a hole. */
export function askHighlight(draft: Draft, index: number, hooks: Hooks, pending: Pending): void {
  const { code, info, incomplete } = (draft.holes[index] as Hole).payload as CodePayload;
  const languageEnd = info === '' ? -1 : info.search(/[ \t\r\n]/);
  const language = languageEnd < 0 ? info : info.slice(0, languageEnd);
  const result = hooks.highlight?.(code, language, { info, incomplete });
  if (result === undefined) return;
  whenSettled('highlight', result, pending, (answer) => {
    answersFor(draft, index).code = checkHookResult('highlight', answer);
  });
}

const noAttributes: readonly Attribute[] = [];
const answerKeys = ['url', 'attributes'];

function checkUrlAnswer(answer: unknown, asked: string): UrlAnswer {
  const name = 'result of rewriteUrl';
  if (typeof answer === 'string')
    return { url: answer, isDeclined: false, attributes: noAttributes };
  if (answer === false) return { url: asked, isDeclined: true, attributes: noAttributes };
  if (!isRecord(answer)) {
    throw argumentError(name, 'a string, { url, attributes }, false or undefined', answer);
  }
  const unknown = Object.keys(answer).find((key) => !answerKeys.includes(key));
  if (unknown !== undefined) throw argumentError(`name in the ${name}`, answerKeys, unknown);
  const { url = asked, attributes = {} } = answer;
  if (typeof url !== 'string') throw argumentError(`url in the ${name}`, 'a string', url);
  const checked = checkAttributesBesideUrl(attributes, `attributes in the ${name}`);
  return { url, isDeclined: false, attributes: checked };
}

/** Asks `rewriteUrl` about a hole's URLs. An offered link must have its verdict by now. */
export function askRewriteUrl(draft: Draft, index: number, hooks: Hooks, pending: Pending): void {
  const { rewriteUrl } = hooks;
  const verdict = draft.answers[index]?.verdict ?? true;
  if (rewriteUrl === undefined || verdict === false) return;
  const { urls } = draft.holes[index] as Hole;
  for (let at = 0; at < urls.length; at++) {
    const { url: written, kind } = urls[at] as HoleUrl;
    const url = verdict === true ? written : (verdict.url ?? written);
    const result = rewriteUrl(url, kind);
    if (result === undefined || result === url) continue;
    whenSettled('rewriteUrl', result, pending, (answer) => {
      if (answer !== undefined) answersFor(draft, index).urls[at] = checkUrlAnswer(answer, url);
    });
  }
}

/** Calls the resolver once for the offered links of all the drafts, and stores its verdicts. */
export function askResolver(
  drafts: readonly Draft[],
  resolver: LinkResolver,
  pending: Pending,
): void {
  const subjects: (readonly string[])[] = [];
  for (const { holes } of drafts) {
    for (const { offer } of holes) if (offer !== null) subjects.push(offer.subject);
  }
  if (subjects.length === 0) return;

  const { result, verdictsOf } = resolver.ask(subjects);
  whenSettled(resolver.name, result, pending, (answer) => {
    const verdicts = verdictsOf(answer);
    let next = 0;
    for (const draft of drafts) {
      draft.holes.forEach(({ offer }, index) => {
        const verdict = offer === null || (verdicts[next++] as LinkVerdict);
        if (verdict !== true) answersFor(draft, index).verdict = verdict;
      });
    }
  });
}
