import { fieldsOf, findAll, type LenientElement, readXml, textOf, variableOf } from '../xml/lenient.ts';
import { XmlError } from '../xml/parse.ts';
import type { SoapArguments } from './envelope.ts';

export const MAX_SOAP_REPLY_BYTES = 16 * 1024 * 1024;
const MAX_DESCRIPTION_LENGTH = 300;

export interface SoapFault {
  /** Absent where the device gives none. */
  readonly code?: number;
  readonly description: string;
}

export type SoapReply = { readonly values: SoapArguments } | { readonly fault: SoapFault };

/** A device's answer to an action. Its namespaces are not looked at, so any version of the service, or none, will do. */
export function readSoapReply(document: string): SoapReply {
  const [answer] = findAll(readXml(document), 'Body')[0]?.children ?? [];
  if (answer?.name === 'Fault') return { fault: readFault(answer) };
  if (!answer?.name.endsWith('Response')) throw new XmlError('it is not a SOAP reply');
  // Half a listing must not pass for the whole.
  if (!answer.closed) throw new XmlError('it is cut short');
  return { values: new Map(fieldsOf(answer).map((field) => [field.name, variableOf(field)])) };
}

function readFault({ children }: LenientElement): SoapFault {
  const text = (name: string): string => textOf(findAll(children, name)[0] ?? { content: '' }).trim();
  const code = text('errorCode');
  const description = text('errorDescription') || text('faultstring').replace(/^UPnPError$/, '');
  return {
    code: /^-?\d{1,9}$/.test(code) ? Number(code) : undefined,
    description: description.slice(0, MAX_DESCRIPTION_LENGTH).toWellFormed(),
  };
}
