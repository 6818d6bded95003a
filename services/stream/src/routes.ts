import { once } from 'node:events';
import { gateway, HearthError } from '@hearth/contracts';
import {
  artFormat,
  BOOKLET_MIME,
  type DeviceProfile,
  dlnaReply,
  genericProfile,
  type MediaTarget,
  matchProfile,
  mediaOrigin,
  originalFormat,
  parseMediaUrl,
  profileById,
  type ServedResource,
  subtitleMimes,
  subtitlePath,
} from '@hearth/dlna';
import {
  type Bus,
  callerAddress,
  decodeText,
  type Logger,
  reachableHost,
  type Settings,
  type TrustSettings,
} from '@hearth/runtime';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Artwork } from './art/artwork.ts';
import type { Converter } from './conversions/converter.ts';
import { readWhole, withFile } from './files.ts';
import { bufferContent, fileContent } from './http/content.ts';
import { sendRemote } from './http/proxy.ts';
import { sendContent } from './http/send.ts';
import { createLocator } from './locator.ts';

export type RouteSettings = TrustSettings & Pick<Settings, 'port' | 'legacyEncoding'>;
type Target<Type> = Extract<MediaTarget, { type: Type }>;

const MAX_SUBTITLE_MB = 16;

export function addMediaRoutes(
  server: FastifyInstance,
  settings: RouteSettings,
  { bus, log, artwork }: { bus: Bus; log: Logger; artwork: Artwork; converter: Converter },
): void {
  const locate = createLocator(bus);

  async function profileOf(request: FastifyRequest): Promise<DeviceProfile> {
    const own = matchProfile(request.headers);
    if (own) return own;
    const remembered = await bus.ask(gateway.clientProfile, { address: callerAddress(request) }).catch(() => undefined);
    return profileById(remembered?.profile) ?? genericProfile;
  }

  async function sendOriginal({ id }: Target<'original'>, reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const [{ kind, origin, media, subtitles }, profile] = await Promise.all([locate(id), profileOf(request)]);
    const { mime, features } = originalFormat(kind, media, profile);
    const base = mediaOrigin(reachableHost(request, settings), settings.port);
    const subtitleUrl = subtitles[0] && base + subtitlePath(id, 0, subtitles[0].format);
    const headers = dlnaHeaders(request, { kind, features, durationMs: media.durationMs, subtitleUrl }, profile);
    if ('url' in origin) await sendRemote(reply, { remote: origin, mime, live: kind === 'radio' }, headers);
    else await withFile(origin.path, (file) => sendContent(reply, fileContent(file, mime), headers, log));
  }

  async function sendSource({ id }: Target<'source'>, reply: FastifyReply): Promise<void> {
    const { kind, origin, media } = await locate(id);
    if ('url' in origin) await sendRemote(reply, { remote: origin, mime: media.mime, live: kind === 'radio' }, {});
    else await withFile(origin.path, (file) => sendContent(reply, fileContent(file, media.mime), {}, log));
  }

  async function sendBooklet({ id }: Target<'booklet'>, reply: FastifyReply): Promise<void> {
    const { booklet, title } = await locate(id);
    if (!booklet) throw new HearthError('not-found', `${title} has no booklet`);
    await withFile(booklet, (file) => sendContent(reply, fileContent(file, BOOKLET_MIME), {}, log));
  }

  async function sendArt({ id, version, size }: Target<'art'>, reply: FastifyReply): Promise<void> {
    const { art, title } = await locate(id);
    if (!art) throw new HearthError('not-found', `${title} has no picture`);
    const { mime, features } = artFormat(size);
    const headers = dlnaHeaders(reply.request, { kind: 'photo', features });
    // A TV may hold an old listing. It gets today's picture, but must not keep that under the old version.
    headers['Cache-Control'] = version === art.version ? 'max-age=31536000, immutable' : 'no-cache';
    await sendContent(reply, bufferContent(await artwork.jpeg(art, size), mime), headers, log);
  }

  async function sendSubtitle({ id, index, extension }: Target<'subtitle'>, reply: FastifyReply): Promise<void> {
    const { subtitles, title } = await locate(id);
    const subtitle = subtitles[index];
    if (subtitle?.format !== extension || !subtitle.path) {
      throw new HearthError('not-found', `${title} has no subtitle ${index}.${extension}`);
    }
    const headers = dlnaHeaders(reply.request, { kind: 'subtitle' });
    const text = decodeText(await readWhole(subtitle.path, MAX_SUBTITLE_MB), settings.legacyEncoding);
    const mime = `${subtitleMimes[subtitle.format]}; charset=utf-8`;
    await sendContent(reply, bufferContent(Buffer.from(text), mime), headers, log);
  }

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const target = parseMediaUrl(request.url);
    if (!target) throw new HearthError('not-found', `${request.url} is not a media URL`);
    // A pipelined request opens nothing until it is its turn.
    if (!reply.raw.socket) await once(reply.raw, 'socket');
    if (target.type === 'original') await sendOriginal(target, reply);
    else if (target.type === 'source') await sendSource(target, reply);
    else if (target.type === 'art') await sendArt(target, reply);
    else if (target.type === 'booklet') await sendBooklet(target, reply);
    else if (target.type === 'subtitle') await sendSubtitle(target, reply);
    else throw new HearthError('not-found', `${request.url} is not a media URL`);
  }

  for (const url of ['/media/*', '/art/*', '/subtitles/*', '/booklets/*'])
    server.route({ method: ['GET', 'HEAD'], url, handler });
}

function dlnaHeaders(
  request: FastifyRequest,
  resource: ServedResource,
  profile: DeviceProfile = genericProfile,
): Record<string, string> {
  const { refusal, headers } = dlnaReply(request.headers, resource, profile);
  if (refusal) throw Object.assign(new Error(refusal.reason), { statusCode: refusal.status });
  return headers;
}
