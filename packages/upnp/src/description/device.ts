import { textElement, XML_DECLARATION } from '../xml/escape.ts';
import { SPEC_VERSION } from './service.ts';

export const MEDIA_SERVER_TYPE = 'urn:schemas-upnp-org:device:MediaServer:1';

/** The fields are UPnP's elements, and are written in the order given here, which is the schema's. */
export interface DeviceDescription {
  readonly deviceType: string;
  readonly friendlyName: string;
  readonly manufacturer: string;
  readonly modelDescription: string;
  readonly modelName: string;
  readonly modelNumber: string;
  readonly UDN: string;
  readonly extensions: Readonly<Record<`${'dlna' | 'sec'}:${string}`, string>>;
  readonly icons: readonly { mimetype: string; width: number; height: number; depth: number; url: string }[];
  readonly services: readonly {
    serviceType: string;
    serviceId: string;
    SCPDURL: string;
    controlURL: string;
    eventSubURL: string;
  }[];
  readonly presentationURL: string;
}

const NAMESPACES =
  'xmlns="urn:schemas-upnp-org:device-1-0" xmlns:dlna="urn:schemas-dlna-org:device-1-0" ' +
  'xmlns:sec="http://www.sec.co.kr/dlna"';

const elements = (fields: Readonly<Record<string, string | number>>): string =>
  Object.entries(fields)
    .map(([name, value]) => textElement(name, value))
    .join('');

export function formatDeviceDescription(device: DeviceDescription): string {
  const { deviceType, friendlyName, manufacturer, modelDescription, modelName, modelNumber, UDN } = device;
  const icons = device.icons.map(
    ({ mimetype, width, height, depth, url }) => `<icon>${elements({ mimetype, width, height, depth, url })}</icon>`,
  );
  const services = device.services.map(
    ({ serviceType, serviceId, SCPDURL, controlURL, eventSubURL }) =>
      `<service>${elements({ serviceType, serviceId, SCPDURL, controlURL, eventSubURL })}</service>`,
  );
  return (
    `${XML_DECLARATION}\n<root ${NAMESPACES}>${SPEC_VERSION}<device>` +
    elements({ deviceType, friendlyName, manufacturer, modelDescription, modelName, modelNumber, UDN }) +
    `${elements(device.extensions)}<iconList>${icons.join('')}</iconList>` +
    `<serviceList>${services.join('')}</serviceList>${textElement('presentationURL', device.presentationURL)}` +
    '</device></root>'
  );
}
