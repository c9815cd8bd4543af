// The options `links` and `images`: a site's rules for URLs, checked and made ready for the core.

import { argumentError } from '../errors/argument-error.ts';
import type { BaseUrl, HostPattern, SiteAttribute } from '../schema/generated/values.ts';
import { checkAttributesBesideUrl } from './attributes.ts';
import { checkMembers, type GivenMembers, type OptionRow } from './rows.ts';
import { checkSchemes } from './sanitize.ts';
import { setValue } from './settings.ts';
import { isRecord, type Validator } from './validators.ts';

function parseUrl(url: string, base?: string): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

const baseValidator: Validator<BaseUrl> = {
  type: 'string',
  valid: 'an http(s) URL, or a path from /',
  check(value) {
    if (typeof value !== 'string') return undefined;
    const isPath = /^\/(?![\t\n\r]*[/\\])/.test(value);
    const url = parseUrl(value, isPath ? 'https://site.invalid' : undefined);
    if (url === undefined || !/^https?:$/.test(url.protocol) || url.username) return undefined;
    if (isPath && url.pathname.startsWith('//')) return undefined;
    return { origin: isPath ? '' : url.origin, path: url.pathname };
  },
};

const hostPattern = /^(\*\.)?(\[[^\]]+\]|[^\s*/\\?#@:]+)(?::(\d{1,5}))?$/;

/** The core does not convert between Unicode and Punycode, so it gets both spellings of a host. */
function checkHost(given: unknown, path: string): HostPattern[] {
  const [, wildcard, name = '', port] =
    (typeof given === 'string' && hostPattern.exec(given)) || [];
  const canonical = parseUrl(`https://${name}`)?.hostname;
  if (canonical === undefined) {
    throw argumentError(
      path,
      'a host without a scheme, such as "a.example" or "*.a.example"',
      given,
    );
  }
  return Array.from(new Set([canonical, name.toLowerCase()]), (spelling) => ({
    name: wildcard ? `.${spelling}` : spelling,
    isSuffix: wildcard !== undefined,
    port: port === undefined ? null : Number(port),
  }));
}

/** A member whose `check` throws its own errors, which name the item that is wrong. */
function listMember<Value>(
  valid: string,
  check: (value: unknown) => Value | undefined,
): { affects: 'output'; validator: Validator<Value> } {
  return { affects: 'output', validator: { type: 'object', valid, check } };
}

const hostsMember = (path: string): ReturnType<typeof listMember<HostPattern[]>> =>
  listMember('an array of hosts', (value) =>
    Array.isArray(value)
      ? Array.from(value, (host, index) => checkHost(host, `option ${path}[${index}]`)).flat()
      : undefined,
  );

const attributesMember = (path: string): ReturnType<typeof listMember<SiteAttribute[]>> =>
  listMember('an object of attributes', (value) =>
    isRecord(value) ? checkAttributesBesideUrl(value, `option ${path}`) : undefined,
  );

const baseMember = { affects: 'output', validator: baseValidator } as const;

interface CheckedLinks {
  base: BaseUrl;
  internal: HostPattern[];
  external: SiteAttribute[];
  schemes: string[];
}

const linkMembers = {
  base: baseMember,
  internal: hostsMember('links.internal'),
  external: attributesMember('links.external'),
  schemes: listMember('an array of schemes', (value) =>
    Array.isArray(value) ? checkSchemes(value, 'option links.schemes') : undefined,
  ),
};

interface CheckedImages {
  base: BaseUrl;
  hosts: HostPattern[];
  attributes: SiteAttribute[];
}

const imageMembers = {
  base: baseMember,
  hosts: hostsMember('images.hosts'),
  attributes: attributesMember('images.attributes'),
};

function objectValidator(members: object): Validator<GivenMembers> {
  return {
    type: 'object',
    valid: `an object with any of ${Object.keys(members).join(', ')}`,
    check: (value) => (isRecord(value) ? value : undefined),
  };
}

/** The option `links`. */
export const linksRow: OptionRow<GivenMembers> = {
  affects: 'output',
  owns: ['links'],
  members: linkMembers,
  validator: objectValidator(linkMembers),
  apply(settings, given) {
    const checked = checkMembers<CheckedLinks>('links', given, linkMembers);
    const { base = null, internal = [], external = [], schemes = null } = checked;
    setValue(settings, 'links', { base, internal, external, schemes });
  },
};

/** The option `images`. */
export const imagesRow: OptionRow<GivenMembers> = {
  affects: 'output',
  owns: ['images'],
  members: imageMembers,
  validator: objectValidator(imageMembers),
  apply(settings, given) {
    const checked = checkMembers<CheckedImages>('images', given, imageMembers);
    const { base = null, hosts = null, attributes = [] } = checked;
    // A relative URL is allowed, and the core checks it once it has been resolved.
    if (base?.origin) hosts?.push(...checkHost(new URL(base.origin).host, 'option images.base'));
    setValue(settings, 'images', { base, hosts, attributes });
  },
};
