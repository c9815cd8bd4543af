import { spawnSync } from 'node:child_process';

/** Throws, with the command that installs them, if any of these Debian packages is missing. */
export function requireDebianPackages(names: readonly string[]): void {
  const isInstalled = (name: string): boolean =>
    /^Status: .* installed$/m.test(String(spawnSync('dpkg-query', ['--status', name]).stdout));
  const missing = [...new Set(names)].filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  throw new Error(
    'These checks need Debian or Ubuntu on x64, and some packages that are missing. Run:\n' +
      `  sudo apt-get install --no-install-recommends ${missing.join(' ')}`,
  );
}
