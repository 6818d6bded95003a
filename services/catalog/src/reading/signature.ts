import type { Container } from '@hearth/contracts';

/** Matched against the first bytes read as Latin-1, in order. */
const SIGNATURES: readonly (readonly [RegExp, Container])[] = [
  [/^fLaC/, 'flac'],
  [/^OggS/, 'ogg'],
  [/^(RIFF|RF64|BW64).{4}WAVE/s, 'wav'],
  [/^RIFF.{4}AVI /s, 'avi'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  [/^FORM.{4}AIF[FC]/s, 'aiff'],
  [/^DSD /, 'dsf'],
  [/^FRM8/, 'dff'],
  [/^MAC[ F]/, 'ape'],
  [/^wvpk/, 'wavpack'],
  [/^(MPCK|MP\+)/, 'musepack'],
  [/^.{4}ftyp(hei[cxms]|hev[cxms]|mif1|msf1|avi[fs])/s, 'heic'],
  [/^.{4}(ftypqt {2}|moov|mdat|wide|free|skip|pnot)/s, 'mov'],
  [/^.{4}ftyp/s, 'mp4'],
  [/^0&\xb2u\x8ef\xcf/, 'asf'],
  [/^.E\xdf\xa3.*webm/s, 'webm'],
  [/^.E\xdf\xa3/s, 'matroska'],
  [/^FLV/, 'flv'],
  [/^\0\0.\xba/s, 'mpeg'],
  [/^\xff\xd8\xff/, 'jpeg'],
  [/^\x89PNG/, 'png'],
  [/^GIF8[79]a/, 'gif'],
];
export const SIGNATURE_BYTES = 64;

export function containerOf(start: Buffer): Container | undefined {
  const text = start.toString('latin1', 0, SIGNATURE_BYTES);
  return SIGNATURES.find(([pattern]) => pattern.test(text))?.[1];
}

const TRANSPORT_SYNC = 0x47;
const M2TS_PACKET_BYTES = 192;
const PACKETS_TO_CONFIRM = 5;

/** A recording may begin in the middle of a packet. */
export function hasM2tsPackets(head: Buffer): boolean {
  const packets = Array.from({ length: PACKETS_TO_CONFIRM }, (_, packet) => packet * M2TS_PACKET_BYTES);
  return head.subarray(0, M2TS_PACKET_BYTES).some((_, at) => packets.every((to) => head[at + to] === TRANSPORT_SYNC));
}

/** Source code, or an error page saved in place of a download. Every media format has control bytes early on. */
export function isText(head: Buffer): boolean {
  return head.every((byte) => (byte >= 0x20 && byte !== 0xff) || (byte >= 0x09 && byte <= 0x0d));
}
