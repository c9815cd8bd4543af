/**
 * The packages that are built into dist/, each with the file of its licence. They come only as ES
 * modules, which our CommonJS could not load under Jest.
 */
export const bundledPackages: readonly (readonly [name: string, licence: string])[] = [
  ['parse5', 'LICENSE'],
  ['entities', 'LICENSE'],
  ['property-information', 'license'],
  ['comma-separated-tokens', 'license'],
  ['space-separated-tokens', 'license'],
];

/** Whether an import is of one of them. */
export function isBundled(id: string): boolean {
  return bundledPackages.some(([name]) => id === name || id.startsWith(`${name}/`));
}
