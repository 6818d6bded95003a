import { formatCacheControl, parseList, parseRange, RtspError, writeSdp } from '@hearth/rtsp';
import type { Exchange } from './exchange.ts';
import { type Reply, SERVER } from './reply.ts';
import type { Session } from './session.ts';
import { setUp } from './setup.ts';
import { requireTarget, targetOf } from './target.ts';

/** With `session`, the reply names one that the request did not. */
type Method = (exchange: Exchange) => Promise<Reply & { session?: Session }>;

export const methods: ReadonlyMap<string, Method> = new Map<string, Method>([
  ['OPTIONS', options],
  ['DESCRIBE', describe],
  ['SETUP', setUp],
  ['PLAY', play],
  ['PAUSE', pause],
  ['TEARDOWN', tearDown],
  ['GET_PARAMETER', keepAlive],
  ['SET_PARAMETER', keepAlive],
]);

export const PUBLIC_METHODS: string = [...methods.keys()].join(', ');

async function options({ request }: Exchange): Promise<Reply> {
  // FFmpeg and GStreamer read an ASF header only from a server whose name begins so.
  const server = targetOf(request.url)?.payload === 'asf' ? `WMServer/9.0 (compatible; ${SERVER})` : SERVER;
  return { headers: { Public: PUBLIC_METHODS, Server: server } };
}

async function describe({ request, connection, externalAddress, presentationOf }: Exchange): Promise<Reply> {
  const target = requireTarget(request.url);
  if (target.control) throw new RtspError(460, 'Describe the item, not one of its tracks');
  const accepted = parseList(request.headers.get('accept') ?? '*/*');
  if (!accepted.some((type) => ['application/sdp', 'application/*', '*/*'].includes(type))) {
    throw new RtspError(406, 'The only description is application/sdp');
  }
  const { description, size } = await presentationOf(target);
  return {
    headers: {
      'Content-Type': 'application/sdp',
      'Content-Base': `${target.base}/`,
      'Cache-Control': formatCacheControl(size),
      'X-Playlist-Gen-Id': 1,
    },
    body: writeSdp(description, {
      address: externalAddress ?? connection.localAddress.replace(/%.*/, ''),
      sessionId: Date.now(),
      retransmission: connection.supports.has('dlna.rtx'),
    }),
  };
}

async function play(exchange: Exchange): Promise<Reply> {
  const { headers } = exchange.request;
  const asked = headers.get('range');
  const { range, rtpInfo, start } = await wholeSession(exchange).play(asked ? parseRange(asked) : undefined);
  // Whatever speed was asked for, the reply states the one that is used.
  const speeds = { Scale: headers.has('scale') ? 1 : undefined, Speed: headers.has('speed') ? 1 : undefined };
  return { headers: { Range: range, 'RTP-Info': rtpInfo, ...speeds }, afterwards: start };
}

async function pause(exchange: Exchange): Promise<Reply> {
  return { headers: { Range: wholeSession(exchange).pause() } };
}

async function tearDown(exchange: Exchange): Promise<Reply> {
  wholeSession(exchange).close();
  return {};
}

async function keepAlive({ request }: Exchange): Promise<Reply> {
  if (request.body.toString().trim()) throw new RtspError(451, 'There are no parameters');
  return {};
}

function wholeSession({ request, session }: Exchange): Session {
  if (!session) throw new RtspError(454, `${request.method} needs the Session that SETUP gives`);
  const target = request.url === '*' ? session.target : requireTarget(request.url);
  if (target.id !== session.target.id || target.payload !== session.target.payload) {
    throw new RtspError(454, 'That session plays something else');
  }
  if (target.control && session.trackCount > 1) throw new RtspError(460, 'Tracks are controlled together');
  return session;
}
