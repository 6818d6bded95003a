import { decodeText, fetchRemote, readRemote } from '@hearth/runtime';
import { type DescribedDevice, MAX_DESCRIPTION_BYTES, readDeviceDescription } from '@hearth/upnp';

export async function fetchDescription(location: URL, id: string, signal: AbortSignal): Promise<DescribedDevice[]> {
  const reply = await fetchRemote({ url: location.href, home: true }, {}, signal, { sameHost: true });
  const xml = decodeText(await readRemote(reply, MAX_DESCRIPTION_BYTES));
  return readDeviceDescription(xml, new URL(reply.from.url), id);
}
