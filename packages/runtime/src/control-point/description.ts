import { MAX_SERVICE_DESCRIPTION_BYTES, readServiceDescription, type ServiceDescription } from '@hearth/upnp';
import { fetchRemote, readRemote } from '../http/outbound.ts';
import { decodeDocument } from './decode.ts';

const TIMEOUT_MS = 10_000;

/** The actions and variables of a device's service. */
export async function fetchServiceDescription(url: string, cancel: AbortSignal): Promise<ServiceDescription> {
  const signal = AbortSignal.any([cancel, AbortSignal.timeout(TIMEOUT_MS)]);
  const reply = await fetchRemote({ url, home: true }, {}, signal, { sameHost: true });
  return readServiceDescription(decodeDocument(await readRemote(reply, MAX_SERVICE_DESCRIPTION_BYTES)));
}
