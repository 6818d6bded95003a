import { HearthError, type PeerService } from '@hearth/contracts';
import {
  formatSoapRequest,
  MAX_SOAP_REPLY_BYTES,
  readSoapReply,
  type SoapArguments,
  type SoapFault,
  type SoapReply,
  type SoapValues,
  XML_CONTENT_TYPE,
  XmlError,
} from '@hearth/upnp';
import { readBody, sendRequest } from '../http/outbound.ts';
import { inSpan, SpanKind } from '../tracing/spans.ts';
import { decodeDocument } from './decode.ts';

const ACTION_TIMEOUT_MS = 40_000;

/** The HTTP refusals that mean what a UPnP fault would. */
const FAULT_OF_STATUS: Readonly<Record<number, number>> = { 401: 606, 403: 606, 501: 401 };

/** The device was reached, and refused. What that means depends on the action, so callers put it in their own words. */
export class DeviceFault extends Error {
  override readonly name = 'DeviceFault';
  readonly code: number | undefined;

  constructor({ code, description }: SoapFault) {
    super([description, code !== undefined && `(UPnP error ${code})`].filter(Boolean).join(' ') || 'no reason given');
    this.code = code;
  }
}

/** A service by its name, such as `ContentDirectory`, of any version or of none. */
export function findService(services: readonly PeerService[], name: string): PeerService | undefined {
  return services.find(({ type }) => type.split(':')[3]?.toLowerCase() === name.toLowerCase());
}

/** Fails with a DeviceFault, or with a HearthError if the device is not reached or not understood. */
export function callAction(
  { type, controlUrl }: PeerService,
  action: string,
  values: SoapValues,
  cancel: AbortSignal,
): Promise<SoapArguments> {
  const url = new URL(controlUrl);
  return inSpan(`call ${action}`, { kind: SpanKind.CLIENT, attributes: { 'server.address': url.host } }, async () => {
    const body = formatSoapRequest(type, action, values);
    const headers = {
      'Content-Type': XML_CONTENT_TYPE,
      'Content-Length': Buffer.byteLength(body),
      SOAPAction: `"${type}#${action}"`,
    };
    const timeout = AbortSignal.timeout(ACTION_TIMEOUT_MS);
    const signal = AbortSignal.any([cancel, timeout]);
    try {
      const response = await sendRequest(url, true, { method: 'POST', headers, body, signal });
      const bytes = await readBody({ response, from: { url: url.href, home: true } }, MAX_SOAP_REPLY_BYTES);
      const reply = understand(bytes, response.statusCode ?? 0, url.host);
      if ('fault' in reply) throw new DeviceFault(reply.fault);
      return reply.values;
    } catch (cause) {
      cancel.throwIfAborted();
      throw timeout.aborted ? new HearthError('timeout', `${url.host} did not answer in time`, { cause }) : cause;
    }
  });
}

/** The body decides, since devices send faults with 200. */
function understand(bytes: Buffer, status: number, host: string): SoapReply {
  try {
    return readSoapReply(decodeDocument(bytes));
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause;
    const code = FAULT_OF_STATUS[status];
    if (code) return { fault: { code, description: `HTTP status ${status}` } };
    const reason =
      status === 200 ? `sent a reply that cannot be read: ${cause.message}` : `answered with status ${status}`;
    throw new HearthError('unavailable', `${host} ${reason}`, { cause });
  }
}
