import { delimiter, join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import type { z } from 'zod';
import { readSettingsFile, SETTINGS_FILE } from './file.ts';
import { type SettingForms, settingForms } from './forms.ts';
import { absolutePath, defaultDataFolder, defaultName, type Machine, thisMachine } from './machine.ts';
import { type Settings, settingsSchema } from './schema.ts';

/** Values from the command line, as typed, under their settings' names. */
export type Flags = Readonly<Partial<Record<keyof Settings, unknown>>>;

export interface LoadedSettings {
  readonly settings: Settings;
  readonly warnings: readonly string[];
}

interface Given {
  readonly value: unknown;
  /** Names the setting as the user spelled it. */
  readonly origin: string;
  /** Where a relative path starts. */
  readonly base: string;
}

const STANDARD_VARIABLES: Partial<Record<keyof Settings, string>> = { otlpEndpoint: 'OTEL_EXPORTER_OTLP_ENDPOINT' };
const MAX_QUOTED_LENGTH = 80;

/** The one setting that must be known before the file can be read. */
export function dataFolderOf(flag: unknown, machine: Machine = thisMachine()): string {
  if (flag === '') throw new HearthError('invalid', '--data: must name a folder');
  const given = typeof flag === 'string' ? flag : machine.env.HEARTH_DATA;
  return given ? absolutePath(given, machine.cwd, machine) : defaultDataFolder(machine);
}

/** Flag, then variable, then file, then default. One error names every wrong value and where it came from. */
export function loadSettings(flags: Flags, machine: Machine = thisMachine()): LoadedSettings {
  const data = dataFolderOf(flags.data, machine);
  const path = join(data, SETTINGS_FILE);
  const file = readSettingsFile(path, flags.legacyEncoding ?? machine.env.HEARTH_LEGACY_ENCODING);
  const inFile = ({ fileKey }: SettingForms): Given | undefined =>
    fileKey && Object.hasOwn(file.values, fileKey)
      ? { value: file.values[fileKey], origin: `${fileKey} in ${path}`, base: data }
      : undefined;

  const values: Record<string, unknown> = { name: defaultName(machine) };
  const origins = new Map<PropertyKey | undefined, string>();
  for (const forms of settingForms) {
    const given = inFlags(forms, flags, machine) ?? inEnvironment(forms, machine) ?? inFile(forms);
    if (!given) continue;
    values[forms.key] = typed(forms, given, machine);
    origins.set(forms.key, given.origin);
  }

  const result = settingsSchema.safeParse({ ...values, data }, { reportInput: true });
  if (!result.success) {
    const faults = result.error.issues.map((issue) => describeFault(issue, origins.get(issue.path[0])));
    throw new HearthError('invalid', [...new Set(faults)].join('; '));
  }
  const unknownKeys = Object.keys(file.values).flatMap((key) => unknownKeyWarning(key, path));
  return { settings: result.data, warnings: [...file.warnings, ...unknownKeys] };
}

function inFlags({ key, flag }: SettingForms, flags: Flags, { cwd }: Machine): Given | undefined {
  const value = flags[key];
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return undefined;
  return { value, origin: flag ?? `${key} on the command line`, base: cwd };
}

function inEnvironment({ key, kind, isPath, variable }: SettingForms, { env, cwd }: Machine): Given | undefined {
  // Compose files and service units set a variable to nothing when they mean to leave it unset.
  const origin = [variable, STANDARD_VARIABLES[key]].find((name) => name && env[name]);
  const text = origin && env[origin];
  if (!origin || !text) return undefined;
  if (kind !== 'list') return { value: text, origin, base: cwd };
  const parts = isPath ? text.split(delimiter) : text.split(',').map((part) => part.trim());
  return { value: parts.filter(Boolean), origin, base: cwd };
}

/** Text becomes the setting's type where it plainly is one. Anything else is left for the schema to refuse. */
function typed({ kind, isPath }: SettingForms, { value, base }: Given, machine: Machine): unknown {
  const resolved = (each: unknown): unknown =>
    isPath && typeof each === 'string' && each ? absolutePath(each, base, machine) : each;
  if (kind === 'list') return (Array.isArray(value) ? value : [value]).map(resolved);
  if (typeof value !== 'string') return value;
  if (kind === 'number' && /^\s*-?\d+(\.\d+)?\s*$/.test(value)) return Number(value);
  if (kind === 'boolean' && /^\s*(true|yes|on|1)\s*$/i.test(value)) return true;
  if (kind === 'boolean' && /^\s*(false|no|off|0)\s*$/i.test(value)) return false;
  return resolved(value);
}

function describeFault({ path, message, input }: z.core.$ZodIssue, origin: string | undefined): string {
  const inner = path.slice(1).map((step) => (typeof step === 'number' ? `entry ${step + 1}` : String(step)));
  const place = [origin ?? String(path[0]), ...inner].join(', ');
  // A wrong URL may still hold a right password.
  const secret = String(path[0]).endsWith('Url') || (typeof input === 'string' && input.includes('@'));
  const quoted = secret || typeof input === 'object' ? undefined : JSON.stringify(input);
  return `${place}: ${message}${quoted && quoted.length <= MAX_QUOTED_LENGTH ? ` (it is ${quoted})` : ''}`;
}

function unknownKeyWarning(key: string, path: string): string[] {
  if (settingForms.some(({ fileKey }) => fileKey === key)) return [];
  const stem = (name: string): string => name.toLowerCase().replace(/[-_]|s$/g, '');
  const meant = settingForms.find((forms) => stem(forms.key) === stem(key));
  const hint = meant ? `; use ${meant.fileKey ?? meant.flag}` : '';
  return [`${path} has the unknown key ${JSON.stringify(key)}, which is ignored${hint}`];
}
