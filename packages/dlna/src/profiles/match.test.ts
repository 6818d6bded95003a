import { expect, test } from 'vitest';
import { deviceProfiles, isAnonymous, matchProfile, profileById } from './match.ts';

const sony = (model, version) => `av=5.0; cn="Sony Corporation"; mn="${model}"; mv="${version}";`;

const examples = [
  ['samsung-pc', 'DLNADOC/1.50 SEC_HHP_[PC]Desk/1.0'],
  ['samsung-bluray', 'DLNADOC/1.50 SEC_HHP_BD-D5100/1.0'],
  ['samsung-q', 'DLNADOC/1.50 SEC_HHP_[TV] Samsung Q7 Series (49)/1.0'],
  ['samsung-q', 'DLNADOC/1.50 SEC_HHP_Samsung QN90AA 50 TV/1.0'],
  ['samsung', 'DLNADOC/1.50 SEC_HHP_[TV]UE40D7000/1.0'],
  ['lg-sdk-1-6', 'Linux/3.0 UPnP/1.0 LGE_DLNA_SDK/1.6.0 [TV][LG]42LM/04.0 DLNADOC/1.50'],
  ['lg', 'Linux/4.4 UPnP/1.0 LGE WebOS TV LGE_DLNA_SDK/1.5.0 DLNADOC/1.50'],
  ['ps3', 'UPnP/1.0 DLNADOC/1.50', sony('PLAYSTATION 3', '1.0')],
  ['ps4', 'libhttp/7.02 (Playstation 4)'],
  ['sony-bravia-kdl', 'UPnP/1.0', sony('BRAVIA KDL-40EX503', '1.7')],
  ['sony-bravia', 'UPnP/1.0', sony('BRAVIA KD-50X80J', '3.0')],
  ['sony-bluray', 'UPnP/1.0', sony('Blu-ray Disc Player', '2.0')],
  ['panasonic', 'Panasonic MIL DLNA CP UPnP/1.0 DLNADOC/1.50'],
  ['philips-android', '55PUS7304/12 IPI/1.0'],
  ['philips', 'IPI/1.0 UPnP/1.0 DLNADOC/1.50'],
  ['roku', 'Roku/DVP-10.5'],
  ['xbox-360', 'Xbox/2.0.17559.0 UPnP/1.0 Xbox/2.0.17559.0'],
  ['windows', 'Windows-Media-Player/12.0 DLNADOC/1.50 (MS-DeviceCaps/1024)'],
  ['sonos', 'Linux UPnP/1.0 Sonos/70.3'],
  ['yamaha', 'KnOS/3.2 UPnP/1.0 DMP/3.5'],
  ['denon-marantz', 'KnOS/3.2 bridgeCo-DMP/3.0 DLNADOC/1.50'],
  ['wiim', 'WiiMHome/2.9'],
  ['bubbleupnp', 'Android/14 UPnP/1.0 BubbleUPnP/4.3'],
  ['linn', 'Linn/4.0'],
  ['lumin', 'LUMIN/9.0'],
  ['kodi', 'UPnP/1.0 DLNADOC/1.50 Kodi'],
  ['vlc', 'VLC/3.0.20 LibVLC/3.0.20'],
  ['home-assistant', 'HomeAssistant/2025.1 aiohttp/3.11'],
];

test.each(examples)('%s is recognised by "%s"', (id, userAgent, clientInfo) => {
  expect(matchProfile({ 'user-agent': userAgent, 'x-av-client-info': clientInfo })?.id).toBe(id);
});

test('every profile has an example, so none is hidden by an earlier one', () => {
  const matchable = deviceProfiles.filter(({ id }) => id !== 'browser');
  expect(matchable.map(({ id }) => id)).toEqual([...new Set(examples.map(([id]) => id)), 'generic']);
});

test('a profile takes from its base what it does not set', () => {
  expect(profileById('samsung-q')).toMatchObject({ mime: profileById('samsung').mime, resume: 'samsungMilliseconds' });
});

test.each([
  [undefined, true],
  ['UPnP/1.0, DLNADOC/1.50', true],
  ['Linux/6.1, UPnP/1.0, Portable SDK for UPnP devices/1.14', false],
])('"%s" matches nothing; anonymous: %s', (userAgent, anonymous) => {
  expect(matchProfile({ 'user-agent': userAgent })).toBeUndefined();
  expect(isAnonymous({ 'user-agent': userAgent })).toBe(anonymous);
});
