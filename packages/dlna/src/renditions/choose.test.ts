import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compatibilityOf } from '../compatibility.ts';
import { parseMediaUrl } from '../media-urls.ts';
import { deviceProfiles, profileById } from '../profiles/match.ts';
import { chooseRenditions } from './choose.ts';
import { declaredCapabilities } from './declared.ts';
import { outputOf, sizeOf } from './output.ts';
import { renditionFileName } from './rendition.ts';
import { playableResources } from './resources.ts';

const sound = (codec, more) => ({ codec, sampleRate: 44_100, channels: 2, ...more });
const track = (container, codec, more, media) => ({
  kind: 'track',
  media: { mime: 'audio/x', extension: 'x', container, size: 1, durationMs: 1000, audio: sound(codec, more), ...media },
});
const film = (container, video, audio, media, subtitles) => ({
  kind: 'video',
  subtitles,
  media: {
    ...track(container, audio, { channels: audio === 'dts' ? 6 : 2 }).media,
    width: 1920,
    height: 1080,
    video: { codec: video, bitDepth: 8 },
    ...media,
  },
});
const viewerOf = (id, more) => ({
  capabilities: profileById(id).plays,
  flags: 0,
  takesSubtitles: profileById(id).subtitles.length > 0,
  ...more,
});
const names = (item, id, more) =>
  chooseRenditions(item, viewerOf(id, more)).map(({ rendition }) =>
    rendition ? renditionFileName(rendition) : 'original',
  );

const HI_RES = { sampleRate: 192_000, bitDepth: 24 };
const PICTURE_SUBTITLE = { subtitleTracks: [{ index: 2, codec: 'hdmv_pgs_subtitle', forced: true }] };
const DUBBED = {
  audioTracks: [
    { index: 1, ...sound('aac'), language: 'eng', default: true },
    { index: 2, ...sound('flac'), language: 'ger' },
  ],
};

test.each([
  ['lg', track('mp3', 'mp3'), ['original']],
  ['vlc', track('ape', 'ape'), ['original']],
  ['generic', track('ape', 'ape'), ['original', 'pcm.pcm', 'mp3.mp3']],
  ['lg', track('ape', 'ape'), ['pcm.wav', 'pcm.pcm', 'mp3.mp3', 'original']],
  ['sonos', track('flac', 'flac', HI_RES), ['pcm-r48000-b16.wav', 'mp3-r48000.mp3', 'original']],
  ['roku', track('flac', 'flac', { channels: 6 }), ['flac-c2.flac', 'mp3-c2.mp3', 'original']],
  ['lumin', track('dsf', 'dsd_lsbf_planar', { sampleRate: 2_822_400 }), ['original', 'pcm.pcm', 'mp3.mp3']],
  ['vlc', track('flac', 'flac', {}, { span: { startMs: 0, endMs: 1000 } }), ['pcm.wav', 'pcm.pcm', 'mp3.mp3']],
  ['lg', film('matroska', 'h264', 'aac'), ['original', 'copy-copy.ts']],
  ['lg', film('mpegts', 'h264', 'aac'), ['original', 'h264-copy.ts']],
  ['ps3', film('matroska', 'h264', 'aac'), ['copy-copy.ts', 'original']],
  ['samsung', film('matroska', 'h264', 'dts'), ['copy-ac3.ts', 'original']],
  ['roku', film('matroska', 'h264', 'dts'), ['copy-aac.ts', 'original']],
  ['ps4', film('matroska', 'hevc', 'aac'), ['h264-copy.ts', 'original']],
  ['lg', film('mp4', 'h264', 'aac', { video: { codec: 'h264', bitDepth: 10 } }), ['h264-copy.ts', 'original']],
  ['ps4', film('mov', 'h264', 'aac', { rotation: 90 }), ['h264-copy.ts', 'original']],
  ['ps3', film('mp4', 'h264', 'aac', {}, [{ format: 'srt' }]), ['h264-copy-f0.ts', 'original']],
  ['samsung', film('matroska', 'h264', 'dts', PICTURE_SUBTITLE), ['h264-ac3-s2.ts', 'original']],
  ['browser', film('matroska', 'hevc', 'dts'), ['h264-aac.m3u8', 'original']],
])('%s is offered the cheapest form that it plays (%#)', (id, item, expected) => {
  expect(names(item, id)).toEqual(expected);
});

test('the reason names what the device lacks', () => {
  const reasons = [film('matroska', 'h264', 'dts'), film('flv', 'h264', 'aac'), film('mp4', 'av1', 'aac')].map(
    (item) => chooseRenditions(item, viewerOf('samsung'))[0].reason,
  );
  expect(reasons).toEqual(['dts sound', 'flv files', 'av1 video'].map((what) => `The device does not play ${what}`));
});

test('an audio track is chosen by index or by language', () => {
  const item = film('matroska', 'h264', 'aac', DUBBED);
  expect(names(item, 'lg', { audioTrack: 2 })).toEqual(['copy-aac-a2.ts', 'original']);
  expect(names(item, 'ps3', { audioLanguages: ['fr', 'de'] })[0]).toBe('copy-aac-a2.ts');
});

test('a declared list replaces the profile', () => {
  const offered = (list, item) => names(item, 'generic', { capabilities: declaredCapabilities(list) });
  const sink = 'http-get:*:audio/L16;rate=44100;channels=2:DLNA.ORG_PN=LPCM, rtsp-rtp-udp:*:audio/flac:*,junk';
  expect(offered(sink, track('flac', 'flac', HI_RES))).toEqual(['pcm-r44100.pcm', 'original']);
  expect(offered('http-get:*:audio/x-flac:*', track('flac', 'flac', HI_RES))).toEqual(['original']);
  expect(offered('http-get:*:audio/opus:*', track('flac', 'flac'))).toEqual(['opus.ogg', 'original']);
  expect(offered('http-get:*:*:*', film('flv', 'vp6', 'mp3'))).toEqual(['original']);
});

test.each([
  [0x400, track('flac', 'flac'), ['original.x', 'pcm.pcm', 'mp3.mp3', 'rtsp l16.pcm']],
  [0x1, track('mp3', 'mp3'), ['rtsp mp3.mp3']],
  [0x2, track('mp3', 'mp3'), ['original.x']],
  [0x2000, track('flac', 'flac'), ['original.x', 'pcm.pcm', 'rtsp l16.pcm']],
  [0x80, track('asf', 'wmalossless'), ['pcm.wav', 'pcm.pcm', 'mp3.mp3', 'rtsp l16.pcm']],
  [
    0x8082,
    track('asf', 'wmalossless'),
    ['original.x', 'pcm.wav', 'pcm.pcm', 'flac.flac', 'mp3.mp3', 'aac.aac', 'opus.ogg'],
  ],
  [0x400, film('mp4', 'h264', 'aac'), ['original.x', 'copy-copy.ts', 'rtsp ts.ts', 'rtsp h264.mp4']],
  [0x800, film('mp4', 'h264', 'aac'), ['original.x']],
  [0x842, film('asf', 'wmv3', 'wmav2'), ['original.x', 'rtsp asf.asf']],
  [0x844, film('asf', 'wmv3', 'wmav2'), ['original.x']],
])('with the flags %i (%#)', (declared, item, expected) => {
  const flags = compatibilityOf(`(MS-DeviceCaps/${declared})`);
  const resources = playableResources('o1', item, viewerOf('generic', { flags }), profileById('generic'));
  expect(
    resources.map(({ protocol, path }) => (protocol === 'http-get' ? '' : 'rtsp ') + path.split('/').at(-1)),
  ).toEqual(expected);
});

test("a description's flags count unless the request has its own", () => {
  const described = { manufacturer: 'Acme', model: 'Box', deviceCaps: 0x800 };
  expect(compatibilityOf('DLNADOC/1.50', described)).toBe(0x800);
  expect(compatibilityOf('DLNADOC/1.50 (MS-DeviceCaps/0)', described)).toBe(0);
  expect(compatibilityOf('DLNADOC/1.50', { manufacturer: 'Acme', model: 'Box' })).toBe(0);
  expect(
    compatibilityOf('DLNADOC/1.50', { manufacturer: 'Microsoft Corporation', model: 'Windows Media Player' }),
  ).toBe(0x40);
});

test("a cue track's size is its exact samples", () => {
  const { media } = track('flac', 'flac', {}, { span: { startMs: 1000 / 75 }, sampleCount: 44_101 });
  expect(sizeOf(outputOf({ format: 'wav', audio: 'pcm' }, media), media)).toBe(44 + (44_101 - 588) * 4);
});

test('whatever the media, device and flags, each URL reads back as a rendition that can be made', async () => {
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const audio = fc.record({
    codec: fc.constantFrom('aac', 'dts', 'pcm_s24le', 'dsd_msbf', 'mp3'),
    sampleRate: maybe(8000, 44_100, 352_800),
    channels: maybe(1, 6, 12),
    bitDepth: maybe(1, 8, 32),
  });
  const media = fc.record({
    container: maybe('mp4', 'asf', 'avi', 'mpegts'),
    audio: fc.option(audio, { nil: undefined }),
    video: maybe({ codec: 'h264' }, { codec: 'vp9' }),
    durationMs: maybe(1, 5000),
    height: maybe(2160),
    width: maybe(3840),
  });
  await fc.assert(
    fc.property(
      fc.constantFrom('track', 'radio', 'video'),
      media,
      fc.constantFrom(...deviceProfiles),
      fc.nat(0xffff),
      (kind, found, profile, declared) => {
        const item = {
          kind,
          media: { mime: 'a/b', extension: 'x', ...found, video: kind === 'video' ? found.video : undefined },
        };
        const viewer = viewerOf(profile.id, { flags: compatibilityOf(`(MS-DeviceCaps/${declared & ~1})`) });
        const paths = playableResources('o1', item, viewer, profile)
          .filter(({ protocol }) => protocol === 'http-get')
          .map(({ path }) => path);
        expect(paths).toContain('/media/o1/original.x');
        for (const { rendition } of paths.map(parseMediaUrl))
          if (rendition) expect(outputOf(rendition, item.media).container).toBeDefined();
      },
    ),
  );
});
