import type { UrlHook } from '../engine/native.ts';
import { defaultLimits, type ValueName, valueNames } from '../schema/settings.ts';
import type { FlagSet } from './flags.ts';
import type { HeadingIdOptions } from './github-types.ts';
import { presetFlags } from './presets.ts';
import type { BatchOptions, Options } from './types.ts';

/** The options that make a render run JavaScript. */
export interface Hooks
  extends Pick<Options, 'render' | 'highlight'>,
    Pick<HeadingIdOptions, 'slug' | 'slugger'> {
  rewriteUrl?: UrlHook;
}

/** The options of the Markdown writer that the caller gave. */
export type Style = Readonly<
  Pick<Options, 'preserve' | 'bullet' | 'emphasisMarker' | 'fence' | 'alwaysFence' | 'alignTables'>
>;

/** Checked options, in the form that calls use. It holds no reference to the caller's object. */
export interface Settings {
  flagsLow: number;
  flagsHigh: number;
  /** The flags that an option of their own has set, which a preset therefore leaves alone. */
  pinnedLow: number;
  pinnedHigh: number;
  /** Whether the caller chose a preset, even the default one. */
  namesPreset: boolean;
  /** In the order of `valueNames`. Shared between settings, so replaced and never changed. */
  valueList: readonly string[];
  /** `valueList` as the addon takes it. */
  values: string | undefined;
  /** The canonical name, if the caller gave one. */
  encoding: string | undefined;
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
  flagsLow: presetFlags.gfm.low,
  flagsHigh: presetFlags.gfm.high,
  pinnedLow: 0,
  pinnedHigh: 0,
  namesPreset: false,
  valueList: [],
  values: undefined,
  encoding: undefined,
  invalidUtf8: 'error',
  maxInputBytes: defaultLimits.maxInputBytes,
  maxMemoryBytes: defaultLimits.maxMemoryBytes,
  hooks: null,
  style: {},
  signal: undefined,
  onError: undefined,
  idSuffixes: undefined,
};

/** A copy to lay options over. Spelled out, since a spread takes several times as long. */
export function copySettings(base: Readonly<Settings>): Settings {
  return {
    flagsLow: base.flagsLow,
    flagsHigh: base.flagsHigh,
    pinnedLow: base.pinnedLow,
    pinnedHigh: base.pinnedHigh,
    namesPreset: base.namesPreset,
    valueList: base.valueList,
    values: base.values,
    encoding: base.encoding,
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
export function hasFlag(settings: Readonly<Settings>, { low, high }: FlagSet): boolean {
  return ((settings.flagsLow & low) | (settings.flagsHigh & high)) !== 0;
}

/** Turns flags on or off, whichever preset is chosen before or after. */
export function setFlags(settings: Settings, { low, high }: FlagSet, on: boolean): void {
  settings.flagsLow = on ? settings.flagsLow | low : settings.flagsLow & ~low;
  settings.flagsHigh = on ? settings.flagsHigh | high : settings.flagsHigh & ~high;
  settings.pinnedLow |= low;
  settings.pinnedHigh |= high;
}

/** Gives every flag that is not pinned the state that it has in a preset. */
export function setPreset(settings: Settings, { low, high }: FlagSet): void {
  settings.flagsLow = (settings.flagsLow & settings.pinnedLow) | (low & ~settings.pinnedLow);
  settings.flagsHigh = (settings.flagsHigh & settings.pinnedHigh) | (high & ~settings.pinnedHigh);
  settings.namesPreset = true;
}

/** One of the addon's values, if an option has set it. */
export function getValue(settings: Readonly<Settings>, name: ValueName): string | undefined {
  return settings.valueList[valueNames.indexOf(name)];
}

/** Sets one of the addon's values. */
export function setValue(settings: Settings, name: ValueName, value: string): void {
  const valueList = settings.valueList.slice();
  valueList[valueNames.indexOf(name)] = value;
  settings.valueList = valueList;
  settings.values = valueList.join('\0');
}

/** Sets hooks, or takes them away with `undefined`. */
export function setHooks(settings: Settings, changes: Hooks): void {
  const hooks = Object.entries({ ...settings.hooks, ...changes }).filter(([, hook]) => hook);
  settings.hooks = hooks.length > 0 ? Object.fromEntries(hooks) : null;
}

/** The number that the caller gave for a value, if any. */
export function numberOf(settings: Readonly<Settings>, name: ValueName): number | undefined {
  const value = getValue(settings, name);
  return value === undefined ? undefined : Number(value);
}
