// Converts between patch files' names and the commits that stand for them while they are edited. The
// file `5-speed/010-scan-once.patch` is the commit "speed: scan-once".
import { existsSync, readdirSync } from 'node:fs';

/** What identifies a patch, whatever number its file has. */
export interface PatchId {
  /** The group's folder, such as `5-speed`. */
  readonly group: string;
  readonly slug: string;
}

// Patches are numbered 010, 020 and so on, so that a new one can go between two others.
const numberStep = 10;

function withoutNumber(name: string): string {
  return name.replace(/^\d+-/, '');
}

function parseName(name: string): PatchId & { readonly number: number } {
  const [, group, number, slug] = /^([^/]+)\/(\d+)-([^/]+)\.patch$/.exec(name) ?? [];
  if (group === undefined || slug === undefined) {
    throw new Error(`${name} must be named GROUP/NUMBER-NAME.patch`);
  }
  return { group, slug, number: Number(number) };
}

/** The groups' folders, in the order in which they apply. */
export function readGroups(patchFolder: string): string[] {
  if (!existsSync(patchFolder)) return [];
  return readdirSync(patchFolder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
}

/** The subject of the commit that stands for a patch. */
export function subjectOf(name: string): string {
  const { group, slug } = parseName(name);
  return `${withoutNumber(group)}: ${slug}`;
}

/** Reads a commit's subject, which is "GROUP: TITLE". */
export function parseSubject(
  subject: string,
  groups: readonly string[],
): PatchId & { readonly title: string } {
  const group = groups.find((folder) => subject.startsWith(`${withoutNumber(folder)}:`));
  const title = subject.slice(subject.indexOf(':') + 1).trim();
  const slug = title
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join('-');
  if (group === undefined || slug === undefined) {
    const names = groups.map(withoutNumber).join(', ');
    throw new Error(`Reword the commit "${subject}" as "GROUP: TITLE". The groups are: ${names}.`);
  }
  return { group, slug, title };
}

/** Gives patches names that sort in their order. Each keeps its saved name where that allows. */
export function namePatches<T extends PatchId>(
  patches: readonly T[],
  savedNames: readonly string[],
): (T & { readonly name: string })[] {
  const saved = savedNames.map(parseName);
  const savedNumber = ({ group, slug }: PatchId): number | undefined =>
    saved.find((old) => old.group === group && old.slug === slug)?.number;
  const nameOf = ({ group, slug }: PatchId, number: number): string =>
    `${group}/${String(number).padStart(3, '0')}-${slug}.patch`;

  let last = { name: '', number: 0 };
  return patches.map((patch, index) => {
    let number = savedNumber(patch);
    // Names are compared, not numbers: two branches may each have added a patch with one number.
    if (number === undefined || nameOf(patch, number) <= last.name) {
      const low = patches[index - 1]?.group === patch.group ? last.number : 0;
      const high = patches
        .slice(index + 1)
        .filter((later) => later.group === patch.group)
        .map(savedNumber)
        .find((later) => later !== undefined && later > low);
      const gap = high === undefined ? numberStep : Math.ceil((high - low) / 2);
      number = low + Math.min(gap, numberStep);
    }
    if (number > 999) throw new Error(`${patch.group} has run out of numbers. Renumber its files.`);
    last = { name: nameOf(patch, number), number };
    return { ...patch, name: last.name };
  });
}
