// Has the core write the holes whose URLs have changed, so that its rules hold for what hooks return.
//
// The request is one string. A number is in decimal and followed by a space, and a string follows
// its length. The result is the holes' HTML, and a trailer as a draft's is, of where each ends.
//
//   request = limit, bytes of the HTML that stays, (form, the recipe's two strings, URL...)...

import { native } from '../../engine/native.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { packFlags } from '../../options/flags.ts';
import type { Settings } from '../../options/settings.ts';
import { type Draft, type Hole, Trailer } from './draft.ts';

function isChanged({ urls, verdict, isRefused }: Hole): boolean {
  if (isRefused || verdict !== true) return true;
  for (const { url, answer } of urls) if (answer !== undefined && answer !== url) return true;
  return false;
}

function counted(text: string): string {
  return `${text.length} ${text}`;
}

function requestFor({ form, first, second, urls, offer, verdict }: Hole): string {
  if (verdict === false) return offer === null ? '' : requestFor(offer);
  const given = verdict === true ? undefined : verdict;
  let request = `${form} ${counted(given?.title ?? first)}${counted(second)}`;
  for (const { url, answer } of urls) request += counted(answer ?? given?.url ?? url);
  return request;
}

/** The stretch that a hole's `refilled` stands for. */
export function refilledStretch(hole: Hole): Hole {
  return hole.verdict === false ? (hole.offer ?? hole) : hole;
}

/** Sets `refilled` of each hole that an answer changes, and holds the page to `maxOutputBytes`. */
export function refill(draft: Draft, { flags, values }: Readonly<Settings>): void {
  let request = '';
  let keptBytes = draft.bytes;
  for (const hole of draft.holes) {
    if (!isChanged(hole)) continue;
    request += requestFor(hole);
    keptBytes -= refilledStretch(hole).bytes;
    hole.refilled = '';
  }
  // A draft may be over the limit by its URLs, in case they get shorter.
  if (request === '' && keptBytes <= draft.maxOutputBytes) return;

  const head = `${draft.maxOutputBytes} ${keptBytes} `;
  const result = native.refill(head + request, packFlags(flags), values);
  if (typeof result !== 'string') throw errorFromFailure(result);
  const trailer = new Trailer(result);
  let start = 0;
  for (const hole of draft.holes) {
    if (hole.refilled === undefined) continue;
    const end = trailer.next();
    hole.refilled = result.slice(start, end);
    start = end;
  }
}
