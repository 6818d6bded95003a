/** What an RTSP URL can ask an item to be sent as, with the extension that the URL ends in. */
export const rtspPayloads = { mp3: 'mp3', l16: 'pcm', aac: 'aac', h264: 'mp4', ts: 'ts', asf: 'asf' } as const;
export type RtspPayload = keyof typeof rtspPayloads;

export function rtspOrigin(host: string, rtspPort: number): string {
  return `rtsp://${host}:${rtspPort}`;
}

/** `id` is the original's, which needs no escaping. */
export function rtspPath(id: string, payload: RtspPayload): string {
  return `/media/${id}/${payload}.${rtspPayloads[payload]}`;
}
