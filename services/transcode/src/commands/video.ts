import { type AudioOutput, HLS_CLOCK_START_MS, type LiveTask, type VideoOutput } from '@hearth/contracts';
import { audioEncoder, audioFilters, audioStream } from './audio.ts';
import { type EncoderName, encoders } from './encoders.ts';
import { type Input, inputArguments, option, seconds } from './input.ts';

/** In FFmpeg's working folder, so that its name needs no escaping. */
export const SCRIPT_FILE = 'subtitles.ass';

const FRAME_SAMPLES: Partial<Record<AudioOutput['codec'], number>> = { aac: 1024, mp3: 1152, ac3: 1536 };
/** Far enough back for a picture subtitle that is still showing, or for the last keyframe. */
const LONG_LEAD_MS = 10_000;
/** With no index of keyframes, a seek lands between two, and the picture would start at the next. */
const UNINDEXED_CONTAINERS = ['mpegts', 'm2ts', 'mpeg'];
/** Gives the audio encoder the state that it would have had without a seek. */
const SEGMENT_LEAD_MS = 1000;
const KEYFRAME_SECONDS = 2;
const BITS_PER_PIXEL_SECOND = 6;
const BITRATES = { min: 1_500_000, max: 40_000_000 };
/** Keeps their list within the length of one argument; it is about 17 hours. */
const MAX_FORCED_KEYFRAMES = 15_000;

export function remuxArguments(input: Input, task: LiveTask): string[] {
  const { startMs, endMs, output } = task;
  // The sound starts with the keyframe, not at the time asked for.
  const seek = startMs > 0 ? ['-noaccurate_seek', '-ss', seconds(startMs)] : [];
  return [
    ...inputArguments(input, ['-fflags', '+genpts', ...seek]),
    ...['-map', '0:V:0', '-c:v', 'copy', ...soundArguments(task)],
    ...option('-t', endMs !== undefined && seconds(endMs - startMs)),
    ...option('-output_ts_offset', output.container === 'mpegts' && seconds(startMs)),
  ];
}

export function encodeArguments(input: Input, task: LiveTask, video: VideoOutput, name: EncoderName): string[] {
  const { startMs, endMs, segmentMs, output, media } = task;
  const encoder = encoders[name];
  const usualLeadMs = segmentMs ? SEGMENT_LEAD_MS : 0;
  const needsLongLead = pictureTrack(task) !== undefined || UNINDEXED_CONTAINERS.includes(media.container ?? '');
  const leadMs = Math.min(startMs, needsLongLead ? LONG_LEAD_MS : usualLeadMs);
  const seekMs = startMs - leadMs;
  const pixels = Math.min(video.maxWidth * video.maxHeight, (media.width ?? 1920) * (media.height ?? 1080));
  const maxBitrate = Math.min(Math.max(Math.round(pixels * BITS_PER_PIXEL_SECOND), BITRATES.min), BITRATES.max);
  const filters = [
    `trim=start=${seconds(leadMs)}`,
    `scale=w='min(iw,${video.maxWidth})':h='min(ih,${video.maxHeight})':force_original_aspect_ratio=decrease:force_divisible_by=2`,
    ...(task.script === undefined ? [] : scriptFilters(seekMs)),
    encoder.filter,
  ];
  return [
    ...encoder.device,
    ...inputArguments(input, option('-ss', seekMs > 0 && seconds(seekMs))),
    ...['-filter_complex', `${picture(task)},${filters.join(',')}[video]`, '-map', '[video]'],
    ...[...encoder.options(maxBitrate), '-profile:v', 'high'],
    ...(segmentMs
      ? segmentArguments(task, segmentMs, seekMs)
      : [
          ...['-force_key_frames', `expr:gte(t,n_forced*${KEYFRAME_SECONDS})`, ...soundArguments(task)],
          // This also drops the copied sound from between the keyframe and the start.
          ...option('-ss', startMs > 0 && seconds(leadMs)),
          ...option('-t', endMs !== undefined && seconds(endMs - startMs)),
          ...option('-output_ts_offset', output.container === 'mpegts' && seconds(startMs)),
        ]),
  ];
}

function pictureTrack({ output, script }: LiveTask): number | undefined {
  const burn = output.video?.burn;
  return burn && 'stream' in burn && script === undefined ? burn.stream : undefined;
}

function picture(task: LiveTask): string {
  const { width = 1920, height = 1080 } = task.media;
  const progressive = '[0:V:0]yadif=deint=interlaced';
  const track = pictureTrack(task);
  if (track === undefined) return progressive;
  // A cropped or shrunken film keeps the subtitles of its disc, at the disc's size.
  const fitted = `[0:${track}]scale=${width}:${height}:force_original_aspect_ratio=decrease`;
  return `${progressive}[film];${fitted}[words];[film][words]overlay=(W-w)/2:H-h:eof_action=pass`;
}

function scriptFilters(seekMs: number): string[] {
  return [`setpts=PTS+round(${seconds(seekMs)}/TB)`, `ass=${SCRIPT_FILE}`, `setpts=PTS-round(${seconds(seekMs)}/TB)`];
}

function soundArguments(
  { output: { audio, container }, media }: LiveTask,
  resampling = '',
  last: string[] = [],
): string[] {
  if (!audio) return [];
  const filters = [...audioFilters(audio, media, `:async=1${resampling}`), ...last];
  return [
    // A video that has not been probed yet may turn out to be silent.
    ...['-map', `${audioStream(audio)}?`, ...audioEncoder(audio, container)],
    ...option('-af', audio.codec !== 'copy' && filters.join(',')),
  ];
}

/** Every run puts the same frames at the same times, wherever it starts, so that segments of different runs join. */
function segmentArguments(task: LiveTask, segmentMs: number, seekMs: number): string[] {
  const { startMs, media, output } = task;
  const count = Math.min(Math.ceil(((media.durationMs ?? 0) - startMs) / segmentMs), MAX_FORCED_KEYFRAMES);
  const keyframes = Array.from(
    { length: Math.max(count, 1) },
    (_, index) => (startMs - seekMs + index * segmentMs) / 1000,
  );
  const frame = (output.audio && FRAME_SAMPLES[output.audio.codec]) ?? 1;
  const pastGrid = ((seekMs / 1000) * (output.audio?.sampleRate ?? 0)) % frame;
  return [
    ...['-enc_time_base:v', '1:90000', '-force_key_frames', keyframes.join(',')],
    ...soundArguments(task, ':first_pts=0', [`atrim=start_sample=${(frame - pastGrid) % frame}`]),
    ...['-output_ts_offset', seconds(seekMs + HLS_CLOCK_START_MS), '-mpegts_copyts', '1'],
    // One audio frame to a packet, so that the stream can be cut between any two.
    ...['-pes_payload_size', '0', '-muxdelay', '0'],
  ];
}
