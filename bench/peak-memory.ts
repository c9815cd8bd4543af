import { readFileSync, writeFileSync } from 'node:fs';

const onLinux = process.platform === 'linux';

function peakKibibytes(): number {
  if (!onLinux) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** By how many bytes resident memory peaks, during `work`, above its level beforehand. */
export function peakAddedBy(work: () => void): number {
  // Forgets earlier peaks. Elsewhere they are a floor under the figure.
  if (onLinux) writeFileSync('/proc/self/clear_refs', '5');
  const before = process.memoryUsage.rss();
  work();
  return peakKibibytes() * 1024 - before;
}
