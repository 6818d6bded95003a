import { parseXml, type XmlElement, XmlError } from '../xml/parse.ts';

export const MAX_DESCRIPTION_BYTES = 512 * 1024;
const MAX_FIELD_LENGTH = 200;

export interface DeviceSummary {
  readonly name: string;
  readonly manufacturer: string;
  readonly model: string;
  /** Microsoft's compatibility flags. */
  readonly deviceCaps?: number;
}

/** The device of this UDN in another's description, where it may be embedded in a root device. */
export function readDeviceDescription(xml: string, udn: string): DeviceSummary {
  const devices = devicesIn(parseXml(xml, MAX_DESCRIPTION_BYTES));
  const device = devices.find((each) => field(each, 'UDN').toLowerCase() === udn) ?? devices[0];
  if (!device) throw new XmlError('it describes no device');
  const caps = field(device, 'X_DeviceCaps');
  return {
    name: field(device, 'friendlyName'),
    manufacturer: field(device, 'manufacturer'),
    model: field(device, 'modelName'),
    deviceCaps: /^\d{1,10}$/.test(caps) ? Number(caps) : undefined,
  };
}

function devicesIn(element: XmlElement): XmlElement[] {
  return element.children.flatMap((child) =>
    child.name === 'device' ? [child, ...devicesIn(child)] : devicesIn(child),
  );
}

function field({ children }: XmlElement, name: string): string {
  return (
    children
      .find((child) => child.name === name)
      ?.text.trim()
      .slice(0, MAX_FIELD_LENGTH) ?? ''
  );
}
