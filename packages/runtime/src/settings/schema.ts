import { z } from 'zod';
import { isAddressOrSubnet } from '../http/trust.ts';
import { isKnownEncoding } from '../text/decode.ts';

const wholeNumber = (min: number, max: number): z.ZodInt => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
};
const url = (scheme: RegExp, example: string): z.ZodURL =>
  z.url({ protocol: scheme, error: `must be a URL such as ${example}` });
const hostName = z.hostname({ error: 'must be a host name or an IPv4 address, without a port' }).toLowerCase();

/** Every setting, once. `externalAddress` is `--external-address`, `HEARTH_EXTERNAL_ADDRESS` and `external_address`. */
export const settingsSchema = z.object({
  folders: z.array(z.string().min(1)).default([]).describe('Folders of music, videos and photos'),
  data: z.string().min(1).describe('Where the hub keeps its library, caches and settings'),
  name: z.string().trim().min(1).max(64).describe('The name that devices show'),
  interface: z
    .array(z.string().min(1))
    .default([])
    .describe('Announce only on this interface, given by name, address or subnet'),
  port: wholeNumber(1, 65534).default(8300).describe('Port for UPnP and the API; media is on the next one'),
  rtspPort: wholeNumber(1, 65535).default(8554).describe('Reserved for RTSP; nothing listens there yet'),
  mpdPort: wholeNumber(1, 65535).default(6600).describe('Reserved for MPD clients; nothing listens there yet'),
  externalAddress: hostName.optional().describe('The address that devices reach the hub at, when it is behind NAT'),
  announceMaxAge: wholeNumber(2, 86400).default(1800).describe('Seconds for which an SSDP announcement holds'),
  allow: z
    .array(z.string().refine(isAddressOrSubnet, 'must be an address or a subnet such as 100.64.0.0/10'))
    .default([])
    .describe('Let in this address or subnet, besides private and link-local ones'),
  allowedHosts: z.array(hostName).default([]).describe("Another name for the hub, such as a reverse proxy's"),
  rescanInterval: wholeNumber(1, 604800)
    .default(300)
    .describe('Seconds between rescans of folders that cannot be watched'),
  watch: z.boolean().default(true).describe('Watch folders for changes; when off, they are rescanned periodically'),
  artCacheMb: wholeNumber(1, 1_000_000).default(256).describe('Size limit of the cover and thumbnail cache, in MB'),
  legacyEncoding: z
    .string()
    .refine(isKnownEncoding, 'must name an encoding such as windows-1251 or shift_jis')
    .optional()
    .describe('Encoding of file names and text files that are not Unicode; detected when unset'),
  logLevel: z.enum(['debug', 'info', 'warn', 'error']).default('info').describe('The least severe level to log'),
  logFormat: z.enum(['auto', 'json', 'text']).default('auto').describe('auto is text on a terminal, else JSON lines'),
  otlpEndpoint: url(/^https?$/, 'http://localhost:4318')
    .optional()
    .describe('Send traces to this OTLP/HTTP endpoint'),
  postgresUrl: url(/^postgres(ql)?$/, 'postgres://user:password@host/hearth')
    .optional()
    .describe('Use this Postgres instead of a private one'),
  natsUrl: url(/^(nats|tls)$/, 'nats://token@host:4222')
    .optional()
    .describe('Use this NATS instead of a private one'),
  redisUrl: url(/^rediss?$/, 'redis://:password@host:6379')
    .optional()
    .describe('Use this Redis instead of a private one'),
});

/** `folders` and `data` are absolute by the time that a service sees them. */
export type Settings = z.infer<typeof settingsSchema>;
