import { UpnpError } from '../errors.ts';
import { type Escaped, escapeAttribute, type Pieces, textElement, XML_DECLARATION } from '../xml/escape.ts';
import { parseXml, type XmlElement, XmlError } from '../xml/parse.ts';
import { readPlainRequest } from './plain-request.ts';

export const MAX_SOAP_REQUEST_LENGTH = 64 * 1024;
export const XML_CONTENT_TYPE = 'text/xml; charset="utf-8"';

export type SoapArguments = ReadonlyMap<string, string>;
/** In the order that the service description gives, which some devices rely on. */
export type SoapValues = Readonly<Record<string, string | number | Escaped>>;

export type ReplyValues = Readonly<Record<string, SoapValues[string] | { readonly pieces: Pieces }>>;

export interface SoapRequest {
  readonly action: string;
  readonly arguments: SoapArguments;
}

export function parseSoapRequest(body: string): SoapRequest {
  return (body.length <= MAX_SOAP_REQUEST_LENGTH && readPlainRequest(body)) || readAnyRequest(body);
}

export function readAnyRequest(body: string): SoapRequest {
  const envelope = parseEnvelope(body);
  const call = envelope.children.find(({ name }) => name === 'Body')?.children[0];
  if (envelope.name !== 'Envelope' || !call) throw new UpnpError('invalidAction', 'The request holds no SOAP action');
  return { action: call.name, arguments: new Map(call.children.map(({ name, text }) => [name, text])) };
}

function parseEnvelope(body: string): XmlElement {
  try {
    return parseXml(body, MAX_SOAP_REQUEST_LENGTH);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new UpnpError('invalidArguments', `The request's XML cannot be read: ${error.message}`);
  }
}

const OPEN =
  `${XML_DECLARATION}\n<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" ` +
  's:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"><s:Body>';
const CLOSE = '</s:Body></s:Envelope>';

function envelopePieces(serviceType: string, element: string, values: ReplyValues): Pieces {
  const pieces: Pieces[number][] = [];
  let text = `${OPEN}<u:${element} xmlns:u="${escapeAttribute(serviceType)}">`;
  for (const name in values) {
    const value = values[name] ?? '';
    if (typeof value !== 'object' || 'escaped' in value) {
      text += textElement(name, value);
      continue;
    }
    text += `<${name}>`;
    for (const piece of value.pieces) {
      if (typeof piece === 'string') text += piece;
      else {
        if (text) pieces.push(text);
        pieces.push(piece);
        text = '';
      }
    }
    text += `</${name}>`;
  }
  pieces.push(`${text}</u:${element}>${CLOSE}`);
  return pieces;
}

export function formatSoapRequest(serviceType: string, action: string, values: SoapValues): string {
  return envelopePieces(serviceType, action, values).join('');
}

/** Bytes among the values are passed on as they are, so that a long listing is never copied. */
export function soapReplyPieces(serviceType: string, action: string, values: ReplyValues): Pieces {
  return envelopePieces(serviceType, `${action}Response`, values);
}

export function formatSoapReply(serviceType: string, action: string, values: SoapValues): string {
  return formatSoapRequest(serviceType, `${action}Response`, values);
}

/** UPnP asks for descriptions of under 256 characters. */
const MAX_FAULT_DESCRIPTION_LENGTH = 255;

export function formatSoapFault({ code, message }: UpnpError): string {
  const description = textElement('errorDescription', message.slice(0, MAX_FAULT_DESCRIPTION_LENGTH));
  return (
    `${OPEN}<s:Fault><faultcode>s:Client</faultcode><faultstring>UPnPError</faultstring><detail>` +
    `<UPnPError xmlns="urn:schemas-upnp-org:control-1-0">${textElement('errorCode', code)}${description}</UPnPError>` +
    `</detail></s:Fault>${CLOSE}`
  );
}
