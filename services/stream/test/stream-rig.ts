import { once } from 'node:events';
import { readdirSync, readlinkSync } from 'node:fs';
import { request } from 'node:http';
import { catalog, HearthError } from '@hearth/contracts';
import { quietLog, startBus } from '../../../test/support/bus.ts';
import { readAll } from '../../../test/support/read-all.ts';
import { atEnd, freePort, scratchFolder } from '../../../test/support/scratch.ts';
import { startStream } from '../src/index.ts';

export const base64 = (path) => Buffer.from(path).toString('base64');

/** How many descriptors this process has open on a file. */
export function timesOpen(path) {
  return readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`) === path;
    } catch {
      return false;
    }
  }).length;
}

/** The stream service over a real NATS, on which the test answers for the catalog from `items`. */
export async function startRig({ redisUrl, ...overrides } = {}) {
  const { bus, server: nats, url: natsUrl } = await startBus();
  const items = new Map();
  bus.answer(catalog.locate, ({ id }) => {
    const found = items.get(id) ?? new HearthError('not-found', `No object ${id}`);
    if (found instanceof Error) throw found;
    return found;
  });
  const port = await freePort();
  const settings = {
    port,
    rtspPort: port + 2,
    data: scratchFolder(),
    artCacheMb: 1,
    conversionCacheMb: 1,
    allow: [],
    allowedHosts: [],
    ...overrides,
  };
  let service = await startStream(settings, { bus, log: quietLog, redisUrl });
  atEnd(() => service.stop());

  /** The reply with its body unread, so paused. */
  async function open(path, headers = {}, method = 'GET') {
    const sent = request({ host: '127.0.0.1', port: port + 1, path, headers, method, agent: false }).end();
    return (await once(sent, 'response'))[0];
  }

  return {
    bus,
    nats,
    natsUrl,
    items,
    open,
    data: settings.data,
    port: port + 1,
    /** Returns the item's id. */
    add(path, details = {}) {
      const id = `item${items.size}`;
      const media = { mime: 'video/x-matroska', extension: 'mkv', container: 'matroska', size: 1, durationMs: 61_500 };
      items.set(id, { kind: 'video', title: 'Film', origin: { path: base64(path) }, media, subtitles: [], ...details });
      return id;
    },
    async get(path, headers, method) {
      const reply = await open(path, headers, method);
      const body = await readAll(reply);
      const detail = reply.statusCode >= 400 && body.length ? JSON.parse(body).detail : undefined;
      return { status: reply.statusCode, headers: reply.headers, rawHeaders: reply.rawHeaders, body, detail };
    },
    async restart() {
      await service.stop();
      service = await startStream(settings, { bus, log: quietLog, redisUrl });
    },
  };
}
