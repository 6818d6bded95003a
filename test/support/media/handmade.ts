// Formats that FFmpeg cannot encode. The DSD files play as silence; the others have true headers and no sound.
import { bigEndian, join, littleEndian } from './bytes.ts';

const DSD_RATE = 2_822_400;
const DSD_SILENCE = 0x69;
const DSF_BLOCK = 4096;
const RATE = 44_100;
const words = (...values) => join(...values.map((value) => littleEndian(value, 4)));

export function dsf(seconds, id3) {
  const samples = Math.round(seconds * DSD_RATE);
  const sound = Buffer.alloc(Math.ceil(samples / 8 / DSF_BLOCK) * DSF_BLOCK * 2, DSD_SILENCE);
  const chunk = (id, body) => join(id, littleEndian(body.length + 12, 8), body);
  const format = join(words(1, 0, 2, 2, DSD_RATE, 1), littleEndian(samples, 8), words(DSF_BLOCK, 0));
  const body = join(chunk('fmt ', format), chunk('data', sound));
  const tagAt = 28 + body.length;
  return join(chunk('DSD ', join(littleEndian(tagAt + id3.length, 8), littleEndian(tagAt, 8))), body, id3);
}

export function dff(seconds, id3) {
  const chunk = (id, ...parts) => {
    const body = join(...parts);
    return join(id, bigEndian(body.length, 8), body, Buffer.alloc(body.length % 2));
  };
  const properties = [
    chunk('FS  ', bigEndian(DSD_RATE, 4)),
    chunk('CHNL', [0, 2], 'SLFTSRGT'),
    chunk('CMPR', 'DSD ', [14], 'not compressed', [0]),
  ];
  const sound = chunk('DSD ', Buffer.alloc(Math.round((seconds * DSD_RATE) / 8) * 2, DSD_SILENCE));
  const version = chunk('FVER', [1, 5, 0, 0]);
  return chunk('FRM8', 'DSD ', version, chunk('PROP', 'SND ', ...properties), sound, chunk('ID3 ', id3));
}

export function monkeysAudio(seconds) {
  const blocks = Math.round(seconds * RATE);
  const frame = Buffer.alloc(256);
  const descriptor = join('MAC ', littleEndian(3990, 4), words(52, 24, 4, 0, frame.length, 0, 0), Buffer.alloc(16));
  const header = join(littleEndian(2000, 4), words(blocks, blocks, 1), [16, 0, 2, 0], words(RATE));
  return join(descriptor, header, words(52 + 24 + 4), frame);
}

/** Stream version 7, whose length is a count of whole frames. */
export function musepack(seconds) {
  return join('MP+', [7], words(Math.round((seconds * RATE) / 1152), 0x1f000000, 0, 0, 0), Buffer.alloc(256));
}
