import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { connectHub, type HubOptions } from '../client/connect-hub.ts';
import { describeSource } from '../terminal/describe.ts';
import { printableJson } from '../terminal/json.ts';
import { printable } from '../terminal/screen.ts';

interface ListOptions extends HubOptions {
  readonly json?: boolean;
}

interface AddOptions extends ListOptions {
  readonly backend?: string;
  readonly option?: readonly string[];
  readonly refresh?: string;
  readonly timeout?: string;
  readonly server?: boolean;
  readonly uuid?: string;
  readonly icon?: string;
}

export async function listSources(options: ListOptions): Promise<void> {
  const { sources } = await connectHub(options).getStatus();
  console.log(options.json ? printableJson({ sources }) : sources.map(describeSource).map(printable).join('\n'));
}

export async function addSource(name: string, location: string | undefined, options: AddOptions): Promise<void> {
  const { server, uuid, icon } = options;
  const added = await connectHub(options, { asAdmin: true }).addSource({
    name,
    backend: options.backend ?? (/\.(m3u8?|pls|xspf)($|\?)/i.test(location ?? '') ? 'radio' : 'feed'),
    options: {
      ...(location && { url: asTheHubSees(location) }),
      ...Object.fromEntries((options.option ?? []).map(readOption)),
    },
    refresh: seconds('--refresh', options.refresh),
    timeout: seconds('--timeout', options.timeout),
    server,
    uuid,
    icon: icon && asTheHubSees(icon),
  });
  console.log(options.json ? printableJson(added) : printable(`Added ${describeSource(added)}`));
  if (added.state === 'offline') console.error(`hearth: it will be tried again; "hearth sources remove" takes it away`);
}

export async function removeSource(name: string, options: HubOptions): Promise<void> {
  await connectHub(options, { asAdmin: true }).removeSource(name);
  console.log(printable(`Removed ${name}`));
}

/** The hub has another working directory. */
function asTheHubSees(location: string): string {
  return existsSync(location) ? resolve(location) : location;
}

/** `NAME=text`, or `NAME:=json` for numbers, switches and lists. */
function readOption(written: string): [string, string] {
  const [, name, typed, value = ''] = /^([^=:]+)(:?)=(.*)$/s.exec(written) ?? [];
  try {
    if (name) return [name, typed ? JSON.parse(value) : value];
  } catch {
    throw new HearthError('invalid', `--option ${name}: what follows := must be JSON`);
  }
  throw new HearthError('invalid', `--option: "${written}" must be like NAME=text or NAME:=10`);
}

function seconds(flag: string, written: string | undefined): number | undefined {
  if (written === undefined || /^\d+$/.test(written)) return written === undefined ? undefined : Number(written);
  throw new HearthError('invalid', `${flag}: must be a whole number of seconds`);
}
