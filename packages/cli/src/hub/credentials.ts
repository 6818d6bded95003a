import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import type { Settings } from '@hearth/runtime/settings';
import { writePrivateFile } from '../data-folder/files.ts';
import { lastingSecret, readSecret, type SecretName } from '../data-folder/secrets.ts';

/** NATS takes its token where a URL has the user. */
const SECRETS = {
  postgresUrl: { name: 'postgres-password', part: 'password' },
  natsUrl: { name: 'nats-token', part: 'username' },
  redisUrl: { name: 'redis-password', part: 'password' },
} as const satisfies Record<string, { name: SecretName; part: keyof URL }>;

/** Makes the credentials that are missing, and the configuration from which NATS and Redis take theirs. */
export function writeCredentials(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const names = [...Object.values(SECRETS).map(({ name }) => name), 'grafana-password' as const];
  const [, token, password] = names.map((name) => lastingSecret(folder, name));
  const configurations = {
    'nats.conf': `port: 4222\nhttp: "127.0.0.1:8222"\nauthorization { token: "${token}" }\n`,
    'redis.conf': `requirepass ${password}\nsave ""\n`,
  };
  for (const [name, text] of Object.entries(configurations)) writePrivateFile(join(folder, name), text);
  // Each server's container has a user of its own. The volume is what keeps others out.
  for (const name of [...names, ...Object.keys(configurations)]) chmodSync(join(folder, name), 0o644);
}

/** A server's URL, with its credential from the `credentials` folder unless it has one. */
export function urlWithCredential(settings: Settings, key: keyof typeof SECRETS): string | undefined {
  const { credentials, [key]: given } = settings;
  const { name, part } = SECRETS[key];
  const url = URL.parse(given ?? '');
  if (!url || !credentials || url[part]) return given;
  const secret = readSecret(credentials, name);
  if (!secret) throw new HearthError('not-found', `${join(credentials, name)} is missing: "hearth init" makes it`);
  url[part] = secret;
  return url.href;
}
