import { type RtspPayload, rtspPath, rtspPayloads } from '@hearth/dlna';
import { RtspError } from '@hearth/rtsp';

export interface Target {
  readonly id: string;
  readonly payload: RtspPayload;
  /** The presentation's URL, under the name that the client knows the hub by. */
  readonly base: string;
  /** Present when the URL is that of one track. */
  readonly control?: string;
}

const PATH = /^(\/media\/([\w.~-]+)\/(\w+)\.\w+)(?:\/(\w*))?$/;

export function targetOf(text: string): Target | undefined {
  const url = URL.parse(text);
  const [, path, id, name = '', control] = PATH.exec(url?.pathname ?? '') ?? [];
  if (url?.protocol !== 'rtsp:' || !id || !Object.hasOwn(rtspPayloads, name)) return undefined;
  const payload = name as RtspPayload;
  const isExact = path === rtspPath(id, payload);
  return isExact ? { id, payload, base: `rtsp://${url.host}${path}`, control: control || undefined } : undefined;
}

export function requireTarget(text: string): Target {
  const target = targetOf(text);
  if (!target) throw new RtspError(404, `${text} is not a media URL`);
  return target;
}
