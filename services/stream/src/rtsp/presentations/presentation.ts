import type { Description, Packetizer, Parcel } from '@hearth/rtsp';

export interface Feed {
  /** At or before the time asked for. */
  readonly startMs: number;
  readonly parcels: AsyncIterator<Parcel[]>;
}

/** One way to send an item. It holds nothing open until it is played. */
export interface Source extends Pick<Description, 'tracks' | 'peak' | 'average'> {
  readonly details?: Partial<Pick<Description, 'asf' | 'markers' | 'bufferMs'>>;
  /** The signal releases whatever this opens. `player` is the same for every call of one session. */
  open(startMs: number, signal: AbortSignal, player: string): Promise<Feed>;
}

export interface Presentation {
  readonly description: Description;
  /** Of the file, when it is sent as it is. */
  readonly size?: number;
  readonly open: Source['open'];
}

export function trackControl(index: number): string {
  return `track${index + 1}`;
}

export async function* packetize(chunks: AsyncIterable<Buffer>, packetizer: Packetizer): AsyncGenerator<Parcel[]> {
  for await (const chunk of chunks) yield packetizer.push(chunk);
  yield packetizer.end();
}
