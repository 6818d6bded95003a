import { fieldText, findAll, type LenientElement, readXml, textOf, unwrapped } from '../xml/lenient.ts';
import { peerIdOf } from './presence.ts';

const DEFAULT_WAKE_SECONDS = 30;
const LONGEST_WAKE_SECONDS = 120;
const MAX_INTERFACE_INFO_LENGTH = 64 * 1024;
/** A magic packet with a password is 108 bytes. */
const PATTERN = /^([\da-f]{2}){6,512}$/i;

export interface WakeMethod {
  /** The bytes to send, in hexadecimal. */
  readonly pattern: string;
  readonly delivery: 'broadcast' | 'unicast';
  /** How long the device may take to wake. */
  readonly seconds: number;
}

/** The magic packet: six bytes of 0xFF, then the hardware address sixteen times. */
export function wakeByMac(mac: string, seconds?: string): WakeMethod | undefined {
  const digits = mac.trim().replace(/[:-]/g, '').toLowerCase();
  if (!/^[\da-f]{12}$/.test(digits) || /^0+$/.test(digits)) return undefined;
  return { pattern: 'ff'.repeat(6) + digits.repeat(16), delivery: 'broadcast', seconds: wakeSeconds(seconds) };
}

/** DIAL's `WAKEUP: MAC=10:dd:b1:c9:00:e4;Timeout=10`. */
export function readWakeupHeader(header: string): WakeMethod | undefined {
  return wakeByMac(/\bMAC\s*=\s*([\da-f:-]+)/i.exec(header)?.[1] ?? '', /\bTimeout\s*=\s*(\d+)/i.exec(header)?.[1]);
}

/** How EnergyManagement's `NetworkInterfaceInfo` says to wake a device through the interface that has `address`. */
export function readInterfaceInfo(xml: string, id: string, address: string): WakeMethod | undefined {
  if (xml.length > MAX_INTERFACE_INFO_LENGTH) return undefined;
  const devices = findAll(readXml(unwrapped(xml)), 'DeviceInterface');
  const own = devices.filter((device) => peerIdOf(fieldText(device, 'DeviceUUID') ?? '') === id);
  const interfaces = (own.length ? own : devices).flatMap((device) => findAll(device.children, 'NetworkInterface'));
  const hasAddress = (each: LenientElement): boolean =>
    ['Ipv4', 'Ipv6'].some((name) =>
      findAll(each.children, name).some((ip) => textOf(ip).trim().toLowerCase() === address),
    );
  const chosen = interfaces.find(hasAddress) ?? (interfaces.length === 1 ? interfaces[0] : undefined);
  if (!chosen) return undefined;
  const pattern = fieldText(chosen, 'WakeOnPattern')?.toLowerCase() ?? '';
  const transport = fieldText(chosen, 'WakeSupportedTransport')?.toLowerCase() || 'udp-broadcast';
  if (!PATTERN.test(pattern) || !transport.startsWith('udp-')) return undefined;
  const delivery = transport === 'udp-unicast' ? 'unicast' : 'broadcast';
  return { pattern, delivery, seconds: wakeSeconds(fieldText(chosen, 'MaxWakeOnDelay')) };
}

function wakeSeconds(text = ''): number {
  return Math.min((/^\d+$/.test(text) && Number(text)) || DEFAULT_WAKE_SECONDS, LONGEST_WAKE_SECONDS);
}
