/** The release of cmark-gfm that cmarkly is built on. */
export interface Pin {
  readonly version: string;
  /** The release archive's hash. An archive with another hash is refused, wherever it came from. */
  readonly sha256: string;
  /** Upstream's release archive. */
  readonly url: string;
  /** The Debian release whose source package holds the same bytes. */
  readonly debianSuite: string;
}

const version = '0.29.0.gfm.13';

/** The pinned release. docs/contributors/contributing.md says how to move to another. */
export const pin: Pin = {
  version,
  sha256: '5abc61798ebd9de5660bc076443c07abad2b8d15dbc11094a3a79644b8ad243a',
  url: `https://github.com/github/cmark-gfm/archive/refs/tags/${version}.tar.gz`,
  debianSuite: 'trixie',
};
