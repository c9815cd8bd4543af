// Settings are what options become once they are checked: flags and values for the core, and the
// rest for TypeScript.

import { noValues, type Values } from '../schema/generated/values.ts';
import { defaultLimits, type ValueName } from '../schema/settings.ts';
import type { Node } from '../tree/model/types.ts';
import { type FlagSet, intersects, noFlags, overlay, union } from './flags.ts';
import type { AsyncHookOptions, HtmlForms, LinkResolver } from './hooks.ts';
import { presetFlags } from './presets.ts';
import type { BatchOptions, HeadingIdOptions, Options } from './types.ts';

/** The options that make a render run JavaScript. */
export interface Hooks
  extends Pick<Options, 'render'>,
    Pick<AsyncHookOptions, 'highlight' | 'rewriteUrl'>,
    Pick<HeadingIdOptions, 'slug' | 'slugger'> {
  /** HTML forms written in JavaScript. When this is set, so is `render`, if only to `{}`. */
  forms?: HtmlForms | undefined;
  linkResolver?: LinkResolver | undefined;
}

/** The options of the Markdown writer that the caller gave. */
export type Style = Readonly<
  Pick<
    Options,
    | 'preserve'
    | 'bullet'
    | 'emphasisMarker'
    | 'fence'
    | 'alwaysFence'
    | 'alignTables'
    | 'lineEnding'
    | 'numbering'
  >
>;

/** Checked options, as every call uses them. They hold no reference to the caller's object. */
export interface Settings {
  flags: FlagSet;
  /** The flags that an option has set directly. A preset does not change them. */
  pinned: FlagSet;
  /** Whether the caller chose a preset, even the default one. */
  namesPreset: boolean;
  /** Shared between settings, so replaced and never changed. */
  values: Values;
  /** The encoding's canonical name, if the caller gave one. */
  encoding: string | undefined;
  /** The tree whose definitions a parse uses too. It is the caller's, and read at each parse. */
  context: Node | undefined;
  invalidUtf8: NonNullable<Options['invalidUtf8']>;
  maxInputBytes: number;
  maxMemoryBytes: number;
  /** Null if there are none. Shared between settings, so replaced and never changed. */
  hooks: Hooks | null;
  /** Shared between settings, so replaced and never changed. */
  style: Style;
  signal: BatchOptions['signal'];
  onError: BatchOptions['onError'];
  idSuffixes: BatchOptions['idSuffixes'];
}

/** The settings of a call without options. */
export const defaultSettings: Readonly<Settings> = {
  flags: presetFlags.gfm,
  pinned: noFlags,
  namesPreset: false,
  values: noValues,
  encoding: undefined,
  context: undefined,
  invalidUtf8: 'error',
  maxInputBytes: defaultLimits.maxInputBytes,
  maxMemoryBytes: defaultLimits.maxMemoryBytes,
  hooks: null,
  style: {},
  signal: undefined,
  onError: undefined,
  idSuffixes: undefined,
};

/** A copy that options can be applied to. It lists the fields, since a spread is much slower. */
export function copySettings(base: Readonly<Settings>): Settings {
  return {
    flags: base.flags,
    pinned: base.pinned,
    namesPreset: base.namesPreset,
    values: base.values,
    encoding: base.encoding,
    context: base.context,
    invalidUtf8: base.invalidUtf8,
    maxInputBytes: base.maxInputBytes,
    maxMemoryBytes: base.maxMemoryBytes,
    hooks: base.hooks,
    style: base.style,
    signal: base.signal,
    onError: base.onError,
    idSuffixes: base.idSuffixes,
  };
}

/** Whether any of the flags is on. */
export function hasFlag(settings: Readonly<Settings>, flags: FlagSet): boolean {
  return intersects(settings.flags, flags);
}

/** Turns flags on or off, whichever preset is chosen before or after. */
export function setFlags(settings: Settings, flags: FlagSet, on: boolean): void {
  settings.flags = overlay(settings.flags, flags, on ? flags : noFlags);
  settings.pinned = union(settings.pinned, flags);
}

/** Gives every flag that is not pinned the state that it has in a preset. */
export function setPreset(settings: Settings, flags: FlagSet): void {
  settings.flags = overlay(flags, settings.pinned, settings.flags);
  settings.namesPreset = true;
}

/** Sets one of the core's values. */
export function setValue<Name extends ValueName>(
  settings: Settings,
  name: Name,
  value: Values[Name],
): void {
  if (settings.values[name] !== value) settings.values = { ...settings.values, [name]: value };
}

const noHooks: Record<keyof Hooks, undefined> = {
  render: undefined,
  forms: undefined,
  highlight: undefined,
  rewriteUrl: undefined,
  linkResolver: undefined,
  slug: undefined,
  slugger: undefined,
};

/** Sets hooks, or takes them away with `undefined`. */
export function setHooks(settings: Settings, changes: Hooks): void {
  // Every `Hooks` object has all the members, so that V8 sees one shape.
  const hooks: Hooks = { ...(settings.hooks ?? noHooks), ...changes };
  const { render, highlight, rewriteUrl, linkResolver, slug, slugger } = hooks;
  settings.hooks =
    (render ?? highlight ?? rewriteUrl ?? linkResolver ?? slug ?? slugger) ? hooks : null;
}

/** The values that are numbers. */
export type NumberName = {
  [Name in ValueName]: number extends Values[Name] ? Name : never;
}[ValueName];

/** The number that the caller gave for a value, if any. */
export function numberOf(settings: Readonly<Settings>, name: NumberName): number | undefined {
  return settings.values[name] ?? undefined;
}
