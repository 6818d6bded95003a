import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { messageOf } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime';

const IW_TIMEOUT_MS = 2000;
const MAX_IW_OUTPUT_BYTES = 256 * 1024;

export interface Ssids {
  /** By interface name. */
  readonly joined: ReadonlyMap<string, string>;
  /** Why they are not known. */
  readonly trouble?: string;
}

export async function findSsids(): Promise<Ssids> {
  // An ordinary user's path often lacks the folders that hold it.
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  try {
    const { stdout } = await promisify(execFile)('iw', ['dev'], {
      env,
      timeout: IW_TIMEOUT_MS,
      maxBuffer: MAX_IW_OUTPUT_BYTES,
    });
    return { joined: readSsids(stdout) };
  } catch (error) {
    const trouble = systemErrorCode(error) === 'ENOENT' ? 'iw is not installed' : messageOf(error).trim();
    return { joined: new Map(), trouble };
  }
}

/** From the output of `iw dev`, which writes a byte that is not plain ASCII as `\xNN`. */
function readSsids(listing: string): Map<string, string> {
  const joined = new Map<string, string>();
  let name: string | undefined;
  for (const line of listing.split('\n')) {
    name = /^\s*Interface (\S+)$/.exec(line)?.[1] ?? name;
    const ssid = /^\s*ssid (.+)$/.exec(line)?.[1];
    if (!name || !ssid) continue;
    const bytes = ssid.replace(/\\x([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number(`0x${hex}`)));
    joined.set(name, Buffer.from(bytes, 'latin1').toString());
  }
  return joined;
}
