import type { Peer, PeerService } from '@hearth/contracts';
import { peerIdOf } from '../ssdp/presence.ts';
import { textOf as contentOf, fieldsOf, type LenientElement, readXml } from '../xml/lenient.ts';
import { XmlError } from '../xml/parse.ts';

export const MAX_DESCRIPTION_BYTES = 512 * 1024;
export const MAX_DESCRIBED_DEVICES = 32;
/** Services or icons. */
const MAX_LISTED = 32;
const MAX_FIELD_LENGTH = 200;
const MAX_URL_LENGTH = 500;

export type DeviceSummary = Omit<Peer, 'address' | 'addresses' | 'location' | 'asleep' | 'boot'>;

export interface DescribedDevice {
  readonly summary: DeviceSummary;
  readonly services: readonly PeerService[];
  /** It says that a magic packet wakes it. */
  readonly wakeable: boolean;
}

type Resolve = (url: string) => string | undefined;

/**
 * The media servers and renderers in a description, embedded ones included. A URL on another host than `location`
 * is left out. What was announced stands in for a missing UDN or type.
 */
export function readDeviceDescription(
  xml: string,
  location: URL,
  announcedId: string,
  announcedType = '',
): DescribedDevice[] {
  if (xml.length > MAX_DESCRIPTION_BYTES) throw new XmlError(`it is longer than ${MAX_DESCRIPTION_BYTES} characters`);
  const top = readXml(xml);
  const devices = top.flatMap(devicesIn).slice(0, MAX_DESCRIBED_DEVICES);
  if (!devices.length) throw new XmlError('it describes no device');
  const resolve = resolverFor(location, top.map((root) => textOf(root, 'URLBase')).find(Boolean) ?? '');
  // These are one machine, and any of its devices may be the one that says so.
  const wakeable = devices.some((device) => /^(1|true)$/i.test(textOf(device, 'magicPacketWakeSupported')));
  return devices.flatMap((device) => {
    const services = servicesOf(device, resolve);
    const type = typeOf(textOf(device, 'deviceType') || announcedType, services);
    if (!type) return [];
    const summary = { type, ...identityOf(device, announcedId, location), ...detailsOf(device, resolve) };
    return [{ summary, services, wakeable }];
  });
}

function typeOf(deviceType: string, services: readonly PeerService[]): Peer['type'] | undefined {
  if (/:device:MediaServer(:|$)/i.test(deviceType)) return 'server';
  if (/:device:MediaRenderer(:|$)/i.test(deviceType)) return 'renderer';
  if (services.some(({ type }) => /:service:ContentDirectory(:|$)/i.test(type))) return 'server';
  return services.some(({ type }) => /:service:AVTransport(:|$)/i.test(type)) ? 'renderer' : undefined;
}

function identityOf(device: LenientElement, announcedId: string, location: URL): Pick<Peer, 'id' | 'udn' | 'name'> {
  const udn = textOf(device, 'UDN');
  const id = peerIdOf(udn);
  const name = field(device, 'friendlyName') ?? field(device, 'modelName') ?? location.host;
  return id ? { id, udn: udn.slice(0, MAX_FIELD_LENGTH), name } : { id: announcedId, udn: `uuid:${announcedId}`, name };
}

function detailsOf(device: LenientElement, resolve: Resolve): Omit<DeviceSummary, 'type' | 'id' | 'udn' | 'name'> {
  const caps = textOf(device, 'X_DeviceCaps');
  return {
    deviceType: field(device, 'deviceType') ?? '',
    manufacturer: field(device, 'manufacturer'),
    manufacturerUrl: webUrl(URL.parse(textOf(device, 'manufacturerURL'))),
    modelName: field(device, 'modelName'),
    modelNumber: field(device, 'modelNumber'),
    modelDescription: field(device, 'modelDescription'),
    serialNumber: field(device, 'serialNumber'),
    presentationUrl: resolve(textOf(device, 'presentationURL')),
    iconUrl: iconOf(device, resolve),
    dlnaCaps: field(device, 'X_DLNACAP')?.match(/[^\s,]+/g) ?? [],
    deviceCaps: /^\d{1,10}$/.test(caps) ? Number(caps) : undefined,
  };
}

function servicesOf(device: LenientElement, resolve: Resolve): PeerService[] {
  return listed(device, 'serviceList', 'service').flatMap((service) => {
    const type = field(service, 'serviceType');
    const [controlUrl, eventUrl, descriptionUrl] = ['controlURL', 'eventSubURL', 'SCPDURL'].map((name) =>
      resolve(textOf(service, name)),
    );
    return type && controlUrl ? [{ type, controlUrl, eventUrl, descriptionUrl }] : [];
  });
}

/** The widest, and of those a PNG, which can be transparent. */
function iconOf(device: LenientElement, resolve: Resolve): string | undefined {
  const merit = (icon: LenientElement): number =>
    (Number(textOf(icon, 'width')) || 0) + (/png/i.test(textOf(icon, 'mimetype')) ? 0.5 : 0);
  return listed(device, 'iconList', 'icon')
    .sort((a, b) => merit(b) - merit(a))
    .map((icon) => resolve(textOf(icon, 'url')))
    .find(Boolean);
}

function resolverFor(location: URL, urlBase: string): Resolve {
  const base = (urlBase && webUrl(URL.parse(urlBase)) && URL.parse(urlBase)) || new URL(location);
  // A device with several addresses, or a new one, often names another here. Its port and path still hold.
  base.hostname = location.hostname;
  return (text) => {
    const url = text ? URL.parse(text, base.href) : null;
    return url?.hostname === location.hostname ? webUrl(url) : undefined;
  };
}

function webUrl(url: URL | null): string | undefined {
  return url && /^https?:$/.test(url.protocol) && url.href.length <= MAX_URL_LENGTH ? url.href : undefined;
}

function devicesIn(element: LenientElement): LenientElement[] {
  const embedded = element.children.flatMap(devicesIn);
  return isNamed(element, 'device') ? [element, ...embedded] : embedded;
}

function listed(device: LenientElement, list: string, item: string): LenientElement[] {
  return fieldsOf(device)
    .flatMap((child) => (isNamed(child, list) && child.closed ? fieldsOf(child) : [child]))
    .filter((child) => isNamed(child, item))
    .slice(0, MAX_LISTED);
}

function isNamed(element: LenientElement, name: string): boolean {
  return element.name.toLowerCase() === name.toLowerCase();
}

function textOf(element: LenientElement, name: string): string {
  const found = fieldsOf(element).find((child) => isNamed(child, name));
  return found ? contentOf(found).trim() : '';
}

/** One line, fit to print on a terminal. */
function field(element: LenientElement, name: string): string | undefined {
  const line = textOf(element, name).replace(/[\s\p{Cc}]+/gu, ' ');
  return line.trim().slice(0, MAX_FIELD_LENGTH).toWellFormed() || undefined;
}
