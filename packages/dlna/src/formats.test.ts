import { expect, test } from 'vitest';
import { originalFormat } from './formats.ts';
import { profileNameOf } from './profile-names.ts';
import { genericProfile, profileById } from './profiles/match.ts';
import { sourceProtocols } from './source-protocols.ts';

const sound = (codec, more) => ({ codec, sampleRate: 48_000, channels: 2, bitrate: 192_000, ...more });
const track = (container, mime, audio) => ({ container, mime, audio });
const photo = (container, width, height) => ({ container, mime: `image/${container}`, width, height });
const film = (container, mime, [width, height], video, audio) => ({
  container,
  mime,
  width,
  height,
  bitrate: 4e6,
  video,
  audio,
});
const avc = (profile, level, frameRate = 25) => ({ codec: 'h264', profile, level, frameRate });
const mpeg2 = (frameRate) => ({ codec: 'mpeg2video', frameRate });
const [SD, HD, UHD] = [
  [720, 576],
  [1920, 1080],
  [3840, 2160],
];
const transport = film('mpegts', 'video/mp2t', HD, avc('High', 40), sound('ac3'));
const mp4 = film('mp4', 'video/mp4', HD, avc('High', 40), sound('aac'));

test.each([
  ['MP3', track('mp3', 'audio/mpeg', sound('mp3'))],
  ['MP3X', track('mp3', 'audio/mpeg', sound('mp3', { sampleRate: 22_050 }))],
  ['AAC_ISO_320', track('mp4', 'audio/mp4', sound('aac'))],
  ['AAC_ISO', track('mp4', 'audio/mp4', sound('aac', { bitrate: 400_000 }))],
  ['AAC_MULT5_ADTS', track('adts', 'audio/aac', sound('aac', { channels: 6 }))],
  ['WMABASE', track('asf', 'audio/x-ms-wma', sound('wmav2'))],
  ['WMAFULL', track('asf', 'audio/x-ms-wma', sound('wmav2', { bitrate: 320_000 }))],
  ['JPEG_SM', photo('jpeg', 640, 480)],
  ['JPEG_MED', photo('jpeg', 480, 640)],
  ['JPEG_LRG', photo('jpeg', 4096, 3072)],
  ['PNG_LRG', photo('png', 100, 100)],
  ['AVC_MP4_MP_SD_AAC_MULT5', film('mp4', 'video/mp4', SD, avc('Main', 30), sound('aac', { channels: 6 }))],
  ['AVC_MP4_MP_HD_720p_AAC', film('mp4', 'video/mp4', [1280, 720], avc('Main', 32, 50), sound('aac'))],
  ['AVC_MP4_HP_HD_AAC', mp4],
  ['AVC_TS_HP_HD_AC3_ISO', transport],
  ['AVC_TS_MP_SD_MPEG1_L3_T', film('m2ts', 'video/mp2t', SD, avc('Main', 30), sound('mp3'))],
  ['MPEG_TS_SD_EU_ISO', film('mpegts', 'video/mp2t', SD, mpeg2(25), sound('mp2'))],
  ['MPEG_PS_NTSC', film('mpeg', 'video/mpeg', [720, 480], mpeg2(29.97), sound('ac3'))],
  ['WMVHIGH_FULL', film('asf', 'video/x-ms-wmv', HD, { codec: 'wmv3', frameRate: 24 }, sound('wmav2'))],
])('%s is given, and is among the source protocols', (name, media) => {
  const { mime, features } = originalFormat('video', media, genericProfile);
  expect(features.profileName).toBe(name);
  expect(sourceProtocols(genericProfile, 0)).toContain(`http-get:*:${mime}:DLNA.ORG_PN=${name}`);
});

test.each([
  ['FLAC', track('flac', 'audio/flac', sound('flac'))],
  ['ALAC', track('mp4', 'audio/mp4', sound('alac'))],
  ['MPEG layer 2', track('mp3', 'audio/mpeg', sound('mp2'))],
  ['AAC at 96 kHz', track('mp4', 'audio/mp4', sound('aac', { sampleRate: 96_000 }))],
  ['a huge JPEG', photo('jpeg', 6000, 4000)],
  ['4K', film('mp4', 'video/mp4', UHD, avc('High', 51), sound('aac'))],
  ['10-bit H.264', film('mp4', 'video/mp4', HD, avc('High 10', 40), sound('aac'))],
  ['Matroska', { ...mp4, container: 'matroska' }],
  ['a video that is not probed yet', { container: 'mp4', mime: 'video/mp4' }],
])('no profile fits %s', (_name, media) => {
  expect(profileNameOf(media)).toBeUndefined();
});

test.each([
  ['generic', 'video', { ...mp4, container: 'matroska', mime: 'video/x-matroska' }, 'video/x-matroska', undefined],
  ['samsung', 'video', { ...mp4, container: 'matroska', mime: 'video/x-matroska' }, 'video/x-mkv', undefined],
  ['samsung', 'track', track('matroska', 'audio/x-matroska'), 'audio/x-matroska', undefined],
  ['samsung', 'video', transport, 'video/vnd.dlna.mpeg-tts', undefined],
  ['sony-bravia', 'video', transport, 'video/mpeg', 'AVC_TS_HP_HD_AC3_ISO'],
  ['lg', 'video', mp4, 'video/mp4', undefined],
  ['linn', 'track', track('mp4', 'audio/mp4', sound('alac')), 'audio/x-m4a', undefined],
  ['linn', 'video', mp4, 'video/mp4', 'AVC_MP4_HP_HD_AAC'],
  ['ps3', 'video', { container: 'avi', video: { codec: 'mpeg4' } }, 'video/divx', undefined],
  ['ps3', 'video', { container: 'avi' }, 'video/avi', undefined],
])('%s is told the right format (%#)', (id, kind, media, mime, profileName) => {
  const format = originalFormat(kind, media, profileById(id));
  expect([format.mime, format.features.profileName]).toEqual([mime, profileName]);
});
