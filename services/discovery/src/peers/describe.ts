import { fetchRemote, readRemote } from '@hearth/runtime';
import { decodeDocument } from '@hearth/runtime/control-point';
import { type DescribedDevice, MAX_DESCRIPTION_BYTES, readDeviceDescription } from '@hearth/upnp';

export async function fetchDescription(
  location: URL,
  id: string,
  signal: AbortSignal,
  type?: string,
): Promise<DescribedDevice[]> {
  const reply = await fetchRemote({ url: location.href, home: true }, {}, signal, { sameHost: true });
  const xml = decodeDocument(await readRemote(reply, MAX_DESCRIPTION_BYTES));
  return readDeviceDescription(xml, new URL(reply.from.url), id, type);
}
