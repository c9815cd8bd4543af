// Has the core write the holes whose URLs have changed, so that its rules hold for what hooks return.

import { sliceOf } from '../../engine/long-text.ts';
import { native } from '../../engine/native.ts';
import { readReply, scratchWords } from '../../engine/reply.ts';
import type { LinkVerdict } from '../../options/hooks.ts';
import { noRequest, packCall } from '../../options/pack.ts';
import type { Settings } from '../../options/settings.ts';
import {
  type Hole,
  type Payload,
  type Refill,
  readRefillReport,
} from '../../schema/generated/messages.ts';
import type { Answers, Draft } from './draft.ts';

/** The new HTML of a hole. */
export interface Filling {
  readonly html: string;
  /** Where the draft goes on after it: at the hole's end, or else at its link's end tag. */
  readonly end: number;
  /** What takes the place of that end tag, if the hole starts a link. */
  readonly endTag: string;
}

/** The fillings of a draft, by the index of the hole. */
export type Fillings = readonly (Filling | undefined)[];

/** The payload of an offered link, with the title and the class that its hook has given it. */
function withVerdict(payload: Payload, verdict: LinkVerdict): Payload {
  if (typeof verdict === 'boolean' || payload.kind !== 'link') return payload;
  const { title = payload.title, className } = verdict;
  const classes = className ? `${payload.className} ${className}` : payload.className;
  return { ...payload, title, className: classes };
}

function refillOf({ payload, urls, offer }: Hole, { verdict, urls: rewritten }: Answers): Refill {
  const given = typeof verdict === 'boolean' ? undefined : verdict;
  const isDeclined = verdict === false;
  return {
    payload: withVerdict(payload, verdict),
    answers: urls.map(
      ({ url }, at) => rewritten[at] ?? { url: given?.url ?? url, isDeclined, attributes: [] },
    ),
    text: (isDeclined ? offer?.text : given?.text) ?? null,
  };
}

/** The fillings of the holes that the answers change. It also enforces `maxOutputBytes`. */
export function refill(draft: Draft, settings: Readonly<Settings>): Fillings {
  const { holes, answers, maxOutputBytes } = draft;
  const refills: Refill[] = [];
  /** For each refill: the index of its hole, and where the draft goes on after it. */
  const targets: { index: number; end: number }[] = [];
  let keptBytes = draft.bytes;
  for (let index = 0; index < holes.length; index++) {
    const hole = holes[index] as Hole;
    const answered = answers[hole.payload.kind === 'linkEnd' ? hole.payload.startTag : index];
    if (answered === undefined || hole.payload.kind === 'code') continue;
    keptBytes -= hole.endByte - hole.startByte;
    if (hole.payload.kind === 'linkEnd') continue;
    const request = refillOf(hole, answered);
    // Only an offered link has its text replaced. It holds no hole, so the next is its end tag.
    const endTag = request.text === null ? undefined : (holes[index + 1] as Hole);
    if (endTag !== undefined) keptBytes -= endTag.startByte - hole.endByte;
    refills.push(request);
    targets.push({ index, end: endTag?.start ?? hole.end });
  }
  // Long URLs may put a draft over the limit, since a hook could still shorten them. If none did,
  // the core is called even with nothing to refill, so that it throws its usual error.
  if (refills.length === 0 && keptBytes <= maxOutputBytes) return [];

  const request = { ...noRequest, refill: { maxOutputBytes, keptBytes, refills } };
  const { words, pool } = packCall(settings, request);
  const { text, message } = readReply(
    native.refill('', words, pool, scratchWords()),
    readRefillReport,
  );
  const fillings = new Array<Filling | undefined>(holes.length);
  let start = 0;
  message?.fillings.forEach(({ end, endTagEnd }, at) => {
    const target = targets[at] as (typeof targets)[number];
    const endTag = sliceOf(text, end, endTagEnd);
    fillings[target.index] = { html: sliceOf(text, start, end), end: target.end, endTag };
    start = endTagEnd;
  });
  return fillings;
}
