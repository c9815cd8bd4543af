// Keeps the links between converted files working.

import { dirname, relative, resolve, sep } from 'node:path';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import { prefixOf } from '../../render/headings/ids.ts';
import type { Task } from './tasks.ts';

const relativeUrl = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(\?[^#]*)?(?:#(.*))?$/i;

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // The percent sign is part of the name.
    return path;
  }
}

/**
 * Gives the settings for a task, with which a link to another task's source leads to its target.
 */
export function linkingSettings(
  tasks: readonly Task[],
  settings: Readonly<Settings>,
): (task: Task) => Readonly<Settings> {
  const targets = new Map(tasks.map(({ source, target }) => [resolve(source), target]));
  const idPrefix = prefixOf(settings);

  function rewrite(url: string, from: Task): string | undefined {
    const [, path, query = '', id] = relativeUrl.exec(url) ?? [];
    const target = path && targets.get(resolve(dirname(from.source), decodePath(path)));
    if (!target) return undefined;
    const steps = relative(dirname(from.target), target).split(sep).map(encodeURIComponent);
    const fragment = id ? `#${id.startsWith(idPrefix) ? '' : idPrefix}${id}` : '';
    return steps.join('/') + query + fragment;
  }
  return (task) =>
    resolveOptions({ rewriteUrl: (url: string) => rewrite(url, task) }, commonOptions, settings);
}
