import type { AudioStream, Media, VideoStream } from '@hearth/contracts';
import { jpegSizes } from './jpeg-sizes.ts';

/** The DLNA media format profile that a file fits. A wrong name makes devices refuse it, so doubt gives none. */
export function profileNameOf(media: Media): string | undefined {
  if (media.video) return media.audio && videoName(media, media.video, media.audio);
  if (media.audio) return audioName(media, media.audio);
  return pictureName(media);
}

const atMost = (value: number | undefined, limit: number): boolean => value !== undefined && value <= limit;
const fits = (media: Media, width: number, height: number): boolean =>
  atMost(media.width, width) && atMost(media.height, height);
const isPlainAac = (audio: AudioStream): boolean =>
  audio.codec === 'aac' && (audio.profile ?? 'LC') === 'LC' && atMost(audio.sampleRate, 48_000);

function pictureName(media: Media): string | undefined {
  if (media.container === 'png') return fits(media, 4096, 4096) ? 'PNG_LRG' : undefined;
  if (media.container === 'gif') return fits(media, 1600, 1200) ? 'GIF_LRG' : undefined;
  if (media.container !== 'jpeg') return undefined;
  return [jpegSizes.sm, jpegSizes.med, jpegSizes.lrg].find((box) => fits(media, box.width, box.height))?.profileName;
}

function audioName(media: Media, audio: AudioStream): string | undefined {
  const { codec, sampleRate, channels } = audio;
  const bitrate = audio.bitrate ?? media.bitrate;
  const stereo = atMost(channels, 2);
  if (media.container === 'mp3' && codec === 'mp3' && stereo && sampleRate !== undefined) {
    return sampleRate >= 32_000 ? 'MP3' : sampleRate >= 16_000 ? 'MP3X' : undefined;
  }
  if ((media.container === 'mp4' || media.container === 'adts') && isPlainAac(audio)) {
    const wrapper = media.container === 'mp4' ? 'ISO' : 'ADTS';
    if (stereo && atMost(bitrate, 320_000)) return `AAC_${wrapper}_320`;
    if (stereo && atMost(bitrate, 576_000)) return `AAC_${wrapper}`;
    if (atMost(channels, 6) && atMost(bitrate, 1_440_000)) return `AAC_MULT5_${wrapper}`;
  }
  return media.container === 'asf' ? wmaName(audio, bitrate) : undefined;
}

function wmaName({ codec, sampleRate, channels }: AudioStream, bitrate: number | undefined): string | undefined {
  if (codec === 'wmapro') {
    return atMost(sampleRate, 96_000) && atMost(channels, 8) && atMost(bitrate, 1_500_000) ? 'WMAPRO' : undefined;
  }
  if (!/^wmav[12]$/.test(codec) || !atMost(sampleRate, 48_000) || !atMost(channels, 2)) return undefined;
  return atMost(bitrate, 193_000) ? 'WMABASE' : atMost(bitrate, 385_000) ? 'WMAFULL' : undefined;
}

function videoName(media: Media, video: VideoStream, audio: AudioStream): string | undefined {
  if (!atMost(audio.channels, 6) || !atMost(audio.sampleRate, 48_000)) return undefined;
  switch (media.container) {
    case 'mp4':
      return isPlainAac(audio) ? mp4Name(media, video, audio) : undefined;
    case 'mpeg': {
      const system = video.codec === 'mpeg2video' && broadcastSystem(media, video);
      return system && ['ac3', 'mp2', 'pcm_dvd'].includes(audio.codec) ? `MPEG_PS_${system}` : undefined;
    }
    case 'mpegts':
    case 'm2ts': {
      const name = transportName(media, video, audio);
      return name && `${name}${media.container === 'mpegts' ? '_ISO' : '_T'}`;
    }
    case 'asf':
      return wmvName(media, video, audio);
    default:
      return undefined;
  }
}

function broadcastSystem({ width = 0, height }: Media, { frameRate = 0 }: VideoStream): 'PAL' | 'NTSC' | undefined {
  if (![720, 704, 544, 480, 352].includes(width)) return undefined;
  if ((height === 576 || height === 288) && Math.round(frameRate) === 25) return 'PAL';
  if ((height === 480 || height === 240) && Math.round(frameRate) === 30) return 'NTSC';
  return undefined;
}

/** Constrained Baseline is a subset of Main, so it fits wherever Main does. */
function avcClass(media: Media, video: VideoStream): 'MP_SD' | 'MP_HD' | 'HP_HD' | undefined {
  const frameRate = fits(media, 1280, 720) ? 60 : 30;
  if (video.codec !== 'h264' || !fits(media, 1920, 1080) || !atMost(video.frameRate, frameRate)) return undefined;
  if (!atMost(video.level, 40) || !atMost(media.bitrate, 20_000_000)) return undefined;
  if (video.profile === 'High') return 'HP_HD';
  if (video.profile !== 'Main' && video.profile !== 'Constrained Baseline') return undefined;
  const standard = fits(media, 720, 576) && atMost(video.level, 30) && atMost(media.bitrate, 10_000_000);
  return standard ? 'MP_SD' : 'MP_HD';
}

function mp4Name(media: Media, video: VideoStream, audio: AudioStream): string | undefined {
  const avc = avcClass(media, video);
  if (avc === 'MP_SD') return 'AVC_MP4_MP_SD_AAC_MULT5';
  if (!avc || !atMost(audio.channels, 2)) return undefined;
  if (avc === 'HP_HD') return 'AVC_MP4_HP_HD_AAC';
  return fits(media, 1280, 720) ? 'AVC_MP4_MP_HD_720p_AAC' : 'AVC_MP4_MP_HD_1080i_AAC';
}

function transportName(media: Media, video: VideoStream, audio: AudioStream): string | undefined {
  if (video.codec === 'mpeg2video') {
    const system = broadcastSystem(media, video);
    if (system === 'PAL') return ['ac3', 'mp2'].includes(audio.codec) ? 'MPEG_TS_SD_EU' : undefined;
    if (audio.codec !== 'ac3') return undefined;
    if (system === 'NTSC') return 'MPEG_TS_SD_NA';
    const highDefinition = ['1280x720', '1920x1080'].includes(`${media.width}x${media.height}`);
    return highDefinition && [24, 30, 60].includes(Math.round(video.frameRate ?? 0)) ? 'MPEG_TS_HD_NA' : undefined;
  }
  const avc = avcClass(media, video);
  if (!avc) return undefined;
  if (audio.codec === 'ac3') return `AVC_TS_${avc}_AC3`;
  if (avc === 'HP_HD') return undefined;
  if (audio.codec === 'mp3') return `AVC_TS_${avc}_MPEG1_L3`;
  return isPlainAac(audio) ? `AVC_TS_${avc}_AAC_MULT5` : undefined;
}

function wmvName(media: Media, video: VideoStream, audio: AudioStream): string | undefined {
  const sound = wmaName(audio, audio.bitrate)?.slice('WMA'.length);
  if (video.codec !== 'wmv3' || !sound || !atMost(video.frameRate, 30)) return undefined;
  if (fits(media, 720, 576) && atMost(media.bitrate, 10_000_000)) return `WMVMED_${sound}`;
  if (!fits(media, 1920, 1080) || !atMost(media.bitrate, 20_000_000)) return undefined;
  return sound === 'PRO' ? 'WMVHIGH_PRO' : 'WMVHIGH_FULL';
}
