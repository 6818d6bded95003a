import { formatTransport, parseTransports, type RtpFormat, RtspError, type Transport } from '@hearth/rtsp';
import { plainAddress } from '@hearth/runtime';
import { openUdpLink } from './delivery/link.ts';
import { Sender } from './delivery/sender.ts';
import type { Exchange } from './exchange.ts';
import type { Reply } from './reply.ts';
import type { Session } from './session.ts';
import { requireTarget } from './target.ts';

/** Below this are the ports of a machine's own services. */
const FIRST_CLIENT_PORT = 1024;

export async function setUp(exchange: Exchange): Promise<Reply & { session: Session }> {
  const { request, connection, sessions, session: existing } = exchange;
  const target = requireTarget(request.url);
  const offer = chooseTransport(exchange);
  if (existing && (existing.target.id !== target.id || existing.target.payload !== target.payload)) {
    throw new RtspError(459, 'A session plays one item');
  }
  if (existing?.isPlaying) throw new RtspError(455, 'Pause before changing tracks', { Allow: 'PLAY, PAUSE, TEARDOWN' });

  const presentation = existing?.presentation ?? (await exchange.presentationOf(target));
  const { tracks } = presentation.description;
  if (!target.control && tracks.length > 1) throw new RtspError(459, 'Set up each track by its own URL');
  const index = target.control ? tracks.findIndex(({ control }) => control === target.control) : 0;
  const track = tracks[index];
  if (!track) throw new RtspError(404, `There is no track ${target.control}`);

  const session = existing ?? sessions.create(target, presentation, connection);
  try {
    const { sender, transport } = await openSender(exchange, offer, track.format);
    session.addTrack(index, sender);
    // Over UDP a session may outlive its connection.
    if (offer.protocol === 'tcp') {
      connection.closed.addEventListener('abort', () => session.close(), { signal: session.closed });
    }
    return { session, headers: { Transport: formatTransport(transport) } };
  } catch (error) {
    if (!existing) session.close();
    throw error;
  }
}

function chooseTransport({ request, connection }: Exchange): Transport {
  const header = request.headers.get('transport');
  if (!header) throw new RtspError(400, 'SETUP needs a Transport header');
  const offer = parseTransports(header).find(
    (each) => each.protocol === 'tcp' || each.clientPorts.every((port) => port >= FIRST_CLIENT_PORT),
  );
  if (!offer) {
    throw new RtspError(461, `Offer unicast RTP/AVP: interleaved, or to UDP ports from ${FIRST_CLIENT_PORT} up`);
  }
  if (offer.destination && plainAddress(offer.destination) !== connection.address) {
    throw new RtspError(403, 'RTP is sent only to the address that asks for it');
  }
  return offer;
}

async function openSender(
  { connection, externalAddress }: Exchange,
  offer: Transport,
  format: RtpFormat,
): Promise<{ sender: Sender; transport: Transport }> {
  const { profile } = offer;
  if (offer.protocol === 'tcp') {
    const link = connection.openLink(offer.channels);
    const sender = new Sender(link, format, false);
    return { sender, transport: { profile, protocol: 'tcp', channels: link.channels, ssrc: sender.ssrc } };
  }
  const { clientPorts } = offer;
  const link = await openUdpLink(connection.localAddress, connection.address, clientPorts);
  const sender = new Sender(link, format, profile === 'AVPF' || connection.supports.has('dlna.rtx'));
  const { ssrc, retransmissionSsrc } = sender;
  const route = { source: externalAddress, clientPorts, serverPorts: link.ports };
  return { sender, transport: { profile, protocol: 'udp', ...route, ssrc, retransmissionSsrc } };
}
