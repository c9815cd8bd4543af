// Gets a draft from the core. A draft is the HTML as it is without hooks, with a list of the holes
// that they may replace, and marks around the nodes that have a `render` hook. The core writes it
// in one pass and never calls JavaScript, so it can come from any thread.
//
// The files in this folder share these terms:
// - A hole is a range of the draft that a hook may replace, such as a link's start tag.
// - A filling is the new HTML for a hole.
// - An offered link is one that a hook may turn back into text, such as a mention. That hook is the
//   resolver (`references.resolve`), and its answer is the link's verdict.

import { type LongText, sliceOf } from '../../engine/long-text.ts';
import type { NativeText, TreeInput } from '../../engine/native.ts';
import type { Reply } from '../../engine/reply.ts';
import { flagSet } from '../../options/flags.ts';
import type { LinkVerdict } from '../../options/hooks.ts';
import { noRequest } from '../../options/pack.ts';
import { type Hooks, hasFlag, type Settings } from '../../options/settings.ts';
import { type Input, requireInput, toNativeText } from '../../parse/input.ts';
import { hookedNodesOf, parseWith } from '../../parse/parse.ts';
import type {
  Draft as DraftMessage,
  DraftRequest,
  Report,
  Request,
  TaskOffset,
  UrlAnswer,
} from '../../schema/generated/messages.ts';
import { kindsByType, type NodeType } from '../../tree/model/kinds.ts';
import type { Node } from '../../tree/model/types.ts';
import { parsedFrom } from '../../tree/storage/original.ts';
import { isNode, type StoredNode, stored } from '../../tree/storage/stored.ts';
import { idsForHtml } from '../headings/ids.ts';
import { writeWithReport } from '../native/formats.ts';
import { toTreeInput } from '../native/tree-input.ts';

/** What the hooks have said about one hole. */
export interface Answers {
  /** The resolver's answer, if the hole is an offered link. */
  verdict: LinkVerdict;
  /** The answer of `rewriteUrl` for each URL that it has changed. */
  readonly urls: (UrlAnswer | undefined)[];
  /** The HTML that `highlight` has returned. */
  code: string | undefined;
}

/** A document's HTML before its hooks have run, and what they have answered so far. */
export interface Draft extends Omit<DraftMessage, 'hookedNodes'> {
  /** The HTML is the first `length` units of this text. */
  readonly text: LongText;
  readonly length: number;
  /** The node of each record that a mark or a block tag names. */
  readonly nodes: readonly StoredNode[];
  /** By the index of the hole. Only a hole that a hook changes has an entry. */
  readonly answers: (Answers | undefined)[];
}

const none: readonly never[] = [];

/** The answers for a hole, which start out as "leave it as it is". */
export function answersFor({ answers }: Draft, hole: number): Answers {
  answers[hole] ??= { verdict: true, urls: [], code: undefined };
  return answers[hole];
}

/** What a draft has to list for these hooks. */
export function draftRequestFor(hooks: Hooks, blockTags: boolean): DraftRequest {
  const { render, forms } = hooks;
  const types = render === undefined ? none : (Object.keys({ ...render, ...forms }) as NodeType[]);
  return {
    code: hooks.highlight !== undefined,
    urls: hooks.rewriteUrl !== undefined,
    offers: hooks.linkResolver !== undefined,
    hookedTypes: types.map((type) => kindsByType[type].id),
    hooksHeadings: (hooks.slug ?? hooks.slugger) !== undefined,
    blockTags,
    contents: false,
  };
}

// The hooks of a `Markdown` are the same object in every call.
let last: { readonly hooks: Hooks; readonly request: Request } | undefined;

/** The request for a draft, or for finished HTML if there are no hooks. */
export function requestFor({ hooks }: Readonly<Settings>): Request {
  if (hooks === null) return noRequest;
  if (last?.hooks !== hooks) {
    last = { hooks, request: { ...noRequest, draft: draftRequestFor(hooks, false) } };
  }
  return last.request;
}

/** Whether the core has stopped at a node that a hook must be given, and asks for a tree. */
export function needsTree({ message }: Reply<Report>): boolean {
  return message?.needsTree === true;
}

/** The draft in a reply. If no hook has anything to see, this is the finished HTML. */
export function draftIn(reply: Reply<Report>, nodes: readonly StoredNode[] = none): Draft | string {
  const { text, length, message } = reply;
  if (!message?.draft) return sliceOf(text, 0, length);
  const { bytes, maxOutputBytes, holes, marks, blockTags, partEnds } = message.draft;
  const { references, tasks, contents } = message.draft;
  const answers = new Array<Answers | undefined>(holes.length);
  return {
    bytes,
    maxOutputBytes,
    holes,
    marks,
    blockTags,
    partEnds,
    references,
    tasks,
    contents,
    text,
    length,
    nodes,
    answers,
  };
}

/** The draft in the reply for a text, with the nodes that the core has listed for `render` hooks. */
export function draftOfReply(
  reply: Reply<Report>,
  input: Input,
  settings: Readonly<Settings>,
): Draft | string {
  const listed = reply.message?.draft?.hookedNodes ?? none;
  return draftIn(reply, listed.length > 0 ? hookedNodesOf(input, settings, listed) : none);
}

function write(
  input: NativeText | TreeInput,
  settings: Readonly<Settings>,
  request: Request,
): Reply<Report> {
  return writeWithReport('html', input, settings, request);
}

const interactiveTasks = flagSet('interactiveTasks');

/** Whether checkboxes get `data-offset`. For a tree, the core must then be given the offsets. */
export function hasInteractiveTasks(settings: Readonly<Settings>): boolean {
  return hasFlag(settings, interactiveTasks);
}

/** An item's text up to a task's `[`. That may be on the next line, after the markers of quotes. */
const beforeTaskMark = /\s*(?:[-+*]|\d+[.)])[\s>]*\[(?=.\])/uy;

/** Where the character between its brackets is, for each task that was parsed. */
function taskOffsetsOf(nodes: readonly StoredNode[]): TaskOffset[] {
  const offsets: TaskOffset[] = [];
  nodes.forEach((node, record) => {
    const source = node.type === 'item' ? parsedFrom(node) : null;
    if (source === null) return;
    beforeTaskMark.lastIndex = node.startOffset;
    if (beforeTaskMark.test(source.text))
      offsets.push({ record, offset: beforeTaskMark.lastIndex });
  });
  return offsets;
}

/** The draft of a node. */
export function draftOfNode(
  node: Node,
  settings: Readonly<Settings>,
  request: Request = requestFor(settings),
): Draft | string {
  const ids = idsForHtml(stored(node), settings);
  const needsTasks = request.draft?.contents || hasInteractiveTasks(settings);
  const neededTypes = [...(request.draft?.hookedTypes ?? none)];
  if (needsTasks) neededTypes.push(kindsByType.item.id);
  // A block tag may name any block.
  const needed = request.draft?.blockTags ? undefined : neededTypes;
  const tree = toTreeInput(stored(node), settings, ids?.byHeading, needed);
  let whole = ids ? { ...request, givenIds: { rawHeadings: ids.rawHeadings } } : request;
  if (needsTasks) {
    whole = { ...whole, taskOffsets: taskOffsetsOf(tree.nodes) };
  }
  return draftIn(write(tree, settings, whole), tree.nodes);
}

/** The draft of text or a node. Text is parsed to a tree only if the core asks for one. */
export function draftOf(
  input: Input | Node,
  settings: Readonly<Settings>,
  request: Request = requestFor(settings),
): Draft | string {
  if (typeof input !== 'string' && isNode(input)) return draftOfNode(input, settings, request);
  const source = toNativeText(requireInput(input), settings);
  const reply = write(source, settings, request);
  if (!needsTree(reply)) return draftOfReply(reply, source, settings);
  return draftOfNode(parseWith(source, settings, request), settings, request);
}
