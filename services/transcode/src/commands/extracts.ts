import type { Media, TaskOf } from '@hearth/contracts';
import { audioArguments } from './audio.ts';
import { type Input, inputArguments, option, seconds } from './input.ts';

const SUBTITLE_DEMUXERS = { srt: 'srt', vtt: 'webvtt', ass: 'ass', ssa: 'ass', smi: 'sami' } as const;
/** Each names a codec and its muxer. */
const SUBTITLE_ENCODERS = { srt: 'srt', vtt: 'webvtt', ass: 'ass' } as const;

/** Where to look for a frame, as shares of the length, and for how long at each place. */
const FRAME_PLACES = [0.1, 0.4, 0.7];
const FRAME_SEARCH_SECONDS = 4;
const NOT_BLACK = 'blackframe=amount=0:threshold=32,metadata=select:key=lavfi.blackframe.pblack:value=90:function=less';
const SQUARE_PIXELS = "yadif=deint=interlaced,scale=w='min(iw*sar,1920)':h=ow/dar,setsar=1";

export const WAVEFORM_SOUND = { codec: 'pcm', sampleRate: 22_050, channels: 2, bitDepth: 16 } as const;

export function subtitleArguments(input: Input, { from, to }: TaskOf<'subtitle'>): string[] {
  const isEmbedded = typeof from === 'number';
  return [
    ...inputArguments(input, [], isEmbedded ? undefined : SUBTITLE_DEMUXERS[from]),
    ...['-map', `0:${isEmbedded ? from : 0}`, '-c:s', SUBTITLE_ENCODERS[to], '-f', SUBTITLE_ENCODERS[to], 'pipe:1'],
  ];
}

/** Of the tags, only those that name a stream: the rest may be of any length. */
export function probeArguments(input: Input): string[] {
  const entries = [
    'format=format_name,duration,bit_rate,probe_score',
    'stream=index,codec_type,codec_name,profile,level,width,height,pix_fmt,avg_frame_rate,r_frame_rate,nb_frames,' +
      'sample_rate,channels,bits_per_sample,bits_per_raw_sample,bit_rate,duration',
    ...['stream_disposition', 'stream_side_data=rotation', 'stream_tags=language,title,rotate'],
  ];
  return inputArguments(input, ['-print_format', 'json=compact=1', '-show_entries', entries.join(':')]);
}

/** To be tried in turn until one gives a picture. The last takes the first frame, however dark. */
export function frameAttempts({ durationMs }: Media): ((input: Input) => string[])[] {
  const attempt =
    (startMs: number, filter: string) =>
    (input: Input): string[] => [
      ...inputArguments(input, [...option('-ss', startMs > 0 && seconds(startMs)), '-t', String(FRAME_SEARCH_SECONDS)]),
      ...['-map', '0:V:0', '-vf', `${filter},format=yuvj420p`, '-frames:v', '1'],
      ...['-c:v', 'mjpeg', '-q:v', '3', '-f', 'image2pipe', 'pipe:1'],
    ];
  const places = durationMs ? FRAME_PLACES.map((share) => share * durationMs) : [0];
  return [...places.map((place) => attempt(place, `${SQUARE_PIXELS},${NOT_BLACK}`)), attempt(0, SQUARE_PIXELS)];
}

export function waveformArguments(input: Input, media: Media): string[] {
  // Spreading one channel over two would lower it.
  const sound = { ...WAVEFORM_SOUND, channels: waveformChannels(media) };
  return [...audioArguments(input, { media, startMs: 0 }, sound, 'pcm-le'), '-f', 's16le', 'pipe:1'];
}

export const waveformChannels = ({ audio }: Media): number => (audio?.channels === 1 ? 1 : WAVEFORM_SOUND.channels);
