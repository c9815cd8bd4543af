// Makes an asynchronous call obey its `signal` option.

type Reject = (reason: unknown) => void;

// All the calls that share a signal share one listener, because Node.js warns of a leak when a
// signal gets its eleventh.
const waitingCalls = new WeakMap<AbortSignal, Set<Reject>>();

function rejectWaitingCalls(this: AbortSignal): void {
  for (const reject of waitingCalls.get(this) ?? []) reject(this.reason);
}

async function raceSignal<Result>(
  signal: AbortSignal,
  start: () => Promise<Result>,
): Promise<Result> {
  if (signal.aborted) throw signal.reason;
  const calls = waitingCalls.get(signal) ?? new Set<Reject>();
  waitingCalls.set(signal, calls);

  let rejectCall!: Reject;
  const aborted = new Promise<never>((_, reject) => {
    rejectCall = reject;
  });
  if (calls.size === 0) signal.addEventListener('abort', rejectWaitingCalls);
  calls.add(rejectCall);
  try {
    return await Promise.race([aborted, start()]);
  } finally {
    calls.delete(rejectCall);
    if (calls.size === 0) signal.removeEventListener('abort', rejectWaitingCalls);
  }
}

/** Starts work unless `signal` is aborted, and rejects with its reason as soon as it is. */
export function abortable<Result>(
  signal: AbortSignal | undefined,
  start: () => Promise<Result>,
): Promise<Result> {
  return signal === undefined ? start() : raceSignal(signal, start);
}
