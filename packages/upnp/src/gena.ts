import { MAX_UI4 } from './soap/arguments.ts';
import { textElement, XML_DECLARATION } from './xml/escape.ts';

export const MAX_CALLBACK_HEADER_LENGTH = 2048;
export const MAX_CALLBACKS = 4;

export type EventedValues = Readonly<Record<string, string | number>>;

/** The HTTP URLs of a `CALLBACK` header, in order. Empty when it has none, or one that cannot be used. */
export function parseCallbacks(header: string): URL[] {
  if (header.length > MAX_CALLBACK_HEADER_LENGTH) return [];
  const urls = Array.from(header.matchAll(/<([^<>]*)>/g), ([, url = '']) => URL.parse(url));
  return urls.every((url): url is URL => url?.protocol === 'http:') ? urls.slice(0, MAX_CALLBACKS) : [];
}

/** The seconds of a `TIMEOUT` header. Undefined for `Second-infinite` and for anything else that is not a time. */
export function parseTimeout(header: string): number | undefined {
  return Number(/^Second-(\d{1,10})$/i.exec(header.trim())?.[1]) || undefined;
}

/** Only the initial event has 0, so the count wraps to 1. */
export function nextSequence(sequence: number): number {
  return sequence >= MAX_UI4 ? 1 : sequence + 1;
}

/** The body of a NOTIFY. */
export function formatPropertySet(values: EventedValues): string {
  const properties = Object.entries(values).map(
    ([name, value]) => `<e:property>${textElement(name, value)}</e:property>`,
  );
  return `${XML_DECLARATION}\n<e:propertyset xmlns:e="urn:schemas-upnp-org:event-1-0">${properties.join('')}</e:propertyset>`;
}

/** UPnP's comma-separated list. */
export function formatList(values: readonly (string | number)[]): string {
  return values.map((value) => String(value).replace(/[\\,]/g, '\\$&')).join(',');
}
