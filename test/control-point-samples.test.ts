// SOAP replies, DIDL-Lite, service descriptions and events of real devices, from the folder that HEARTH_SAMPLES names.
// They are only read.
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeDocument } from '@hearth/runtime/control-point';
import { expect, test } from 'vitest';
import * as upnp from '../packages/upnp/src/index.ts';

const folder = process.env.HEARTH_SAMPLES;
const textOf = (name) => decodeDocument(readFileSync(join(folder, 'upnp', name)));

/** Variables as an object, with the documents inside them read too. */
function opened(values) {
  const open = (name, value) =>
    name === 'LastChange' ? lastChange(value) : /^Result$|MetaData$/.test(name) ? upnp.readDidl(value) : value;
  return Object.fromEntries(Array.from(values, ([name, value]) => [name, open(name, value)]));
}
const lastChange = (text) => opened(upnp.readLastChange(text).get('0'));
const event = (text) => opened(upnp.readPropertySet(text));
const position = (text) => opened(Object.entries(JSON.parse(text).input));
const didl = (text) => upnp.readDidl(text);
function soap(text) {
  const { values, fault } = upnp.readSoapReply(text);
  return fault ?? opened(values);
}
function scpd(text) {
  const { actions, variables } = upnp.readServiceDescription(text);
  return { counts: [actions.size, variables.size], ...Object.fromEntries([...actions, ...variables]) };
}

const [DMR, DMS] = ['async_upnp_client/dlna/dmr', 'async_upnp_client/dlna/dms'];
const [SONOS, ENTRIES] = ['node-sonos-discovery', 'soco/data_structures_entry_integration'];
const POSITIONS = 'soco/media_metadata_payloads';
const PLAYLIST = { kind: 'playlist', title: '000-christina_aguilera-back_to_basics-2cd-2006.m3u' };
const ALBUM = { kind: 'album', title: 'St. Anger', tags: { artist: ['Metallica'] } };
const containing = (text) => expect.stringContaining(text);

const SAMPLES = {
  [`${DMR}/AVTransport_1.xml`]: [
    scpd,
    {
      counts: [19, 39],
      TransportState: { allowed: ['STOPPED', 'PAUSED_PLAYBACK', 'PLAYING', 'TRANSITIONING', 'NO_MEDIA_PRESENT'] },
      TransportStatus: { evented: false },
      LastChange: { evented: true },
    },
  ],
  [`${DMR}/ConnectionManager_1.xml`]: [
    scpd,
    { counts: [3, 10], GetProtocolInfo: { out: { Sink: 'SinkProtocolInfo' } } },
  ],
  [`${DMR}/RenderingControl_1.xml`]: [scpd, { counts: [4, 7], Volume: { type: 'ui2', minimum: 0, maximum: 100 } }],
  'mmupnp/cds.xml': [scpd, { counts: [4, 11], Browse: { in: { ObjectID: 'A_ARG_TYPE_ObjectID' } } }],

  [`${DMR}/action_GetCurrentTransportActions_PlaySeek.xml`]: [soap, { Actions: 'Play,Seek' }],
  [`${DMR}/action_GetPositionInfo.xml`]: [
    soap,
    { TrackDuration: '00:03:14', TrackMetaData: [{ id: '', title: 'Test track', tags: { artist: ['A & B > C'] } }] },
  ],
  [`${DMR}/action_GetVolume.xml`]: [soap, { CurrentVolume: '3' }],
  [`${DMR}/action_GetVolumeError.xml`]: [soap, { code: 402, description: 'Invalid Args' }],
  [`${DMS}/action_Browse_children_0.xml`]: [
    soap,
    {
      UpdateID: '2333',
      Result: Object.entries({ 'Browse Folders': 4, Music: 7, Pictures: 5, Video: 3 }).map(([title, childCount]) => ({
        kind: 'folder',
        title,
        childCount,
      })),
    },
  ],
  [`${DMS}/action_Browse_metadata_item.xml`]: [
    soap,
    {
      Result: [
        {
          ...{ id: '1$6$35$1$1', refId: '64$2$35$0$1', kind: 'track', title: 'Test song', track: 2, date: '1901' },
          tags: { artist: ['Test artist'], album: ['Test album'], genre: ['Rock & Roll'] },
          resources: [{ size: 2905191, durationMs: 120_938, bitrate: 192_000, sampleRate: 44_100, channels: 2 }],
          artUrl: 'http://dlna_dms:1234/art/238-2483.jpg',
        },
      ],
    },
  ],
  [`${SONOS}/queue.xml`]: [
    soap,
    {
      Result: Array.from({ length: 49 }, (_, at) => ({ id: `Q:0/${at + 1}`, kind: 'track' }))
        .with(0, { title: 'Prayers/Triangles', resources: [{ url: containing('?sid=9&flags='), durationMs: 217_000 }] })
        .with(48, { title: 'Alive' }),
    },
  ],

  'mmupnp/propchange.xml': [event, { SystemUpdateID: '0', ContainerUpdateIDs: '' }],
  [`${SONOS}/queuechange.xml`]: [event, { SystemUpdateID: '53', ContainerUpdateIDs: 'Q:0,52' }],
  [`${SONOS}/renderingcontrollastchange.xml`]: [event, { LastChange: { Volume: '12' } }],
  [`${SONOS}/avtransportlastchange.xml`]: [
    event,
    {
      LastChange: {
        ...{ TransportState: 'PLAYING', CurrentTrack: '43', CurrentTrackURI: containing('?sid=9&flags=8224&sn=9') },
        CurrentTrackMetaData: [{ title: containing('Intermezzo No. 3'), tags: { artist: ['Johannes Brahms'] } }],
        EnqueuedTransportURIMetaData: [{ title: 'Peaceful Piano', relayed: undefined }],
      },
    },
  ],
  'cling/lastchange/samples/avtransport-roku.xml': [
    lastChange,
    { TransportState: 'STOPPED', CurrentTrackURI: 'unknown track uri', CurrentTrackMetaData: [{ kind: 'track' }] },
  ],

  [`${ENTRIES}/album.xml`]: [didl, [{ ...ALBUM, id: 'A:ALBUM/St.%20Anger', artUrl: containing('.ogg&v=15') }]],
  [`${ENTRIES}/album_favorite.xml`]: [didl, [ALBUM]],
  [`${ENTRIES}/artist.xml`]: [didl, [{ kind: 'person' }]],
  [`${ENTRIES}/playlist.xml`]: [didl, [PLAYLIST]],
  [`${ENTRIES}/tracklist.xml`]: [didl, [PLAYLIST]],
  [`${ENTRIES}/radio_show.xml`]: [didl, [{ kind: 'group', canDelete: true }]],
  [`${ENTRIES}/recent_show.xml`]: [
    didl,
    [
      {
        kind: 'track',
        title: '17 - Track 17',
        tags: { artist: ['Den sorte skole'], album: ['Lektion #1 (Mix tape)'] },
      },
    ],
  ],
  [`${POSITIONS}/bbc.json`]: [position, { TrackMetaData: [{ title: 'bbc_radio_two.m3u8' }] }],
  [`${POSITIONS}/tunein.json`]: [position, { TrackMetaData: [{ title: containing('?TGT=TuneIn&maxServers=2&') }] }],
  [`${POSITIONS}/cifs.json`]: [
    position,
    {
      TrackMetaData: [
        { title: 'Tired', tags: { albumartist: ['Alan Walker, Gavin James'] }, resources: [{ durationMs: 192_000 }] },
      ],
    },
  ],
};

/** Each holds what another reader made of the XML file of its name. */
const READINGS = ['album', 'artist', 'playlist', 'radio_show'].map((name) => `${ENTRIES}/${name}.json`);

test('documents inside an event are opened', () => {
  const metadata = '&lt;item id="1">&lt;dc:title>R&B&lt;/dc:title>&lt;/item>';
  const change = `<Event><InstanceID val="0"><TrackMetaData val='${metadata}'/></InstanceID></Event>`;
  expect(event(upnp.formatPropertySet({ LastChange: change }))).toMatchObject({
    LastChange: { TrackMetaData: [{ title: 'R&B' }] },
  });
});

if (folder) {
  test.each(Object.keys(SAMPLES))('%s', (name) => {
    const [read, expected] = SAMPLES[name];
    expect(read(textOf(name))).toMatchObject(expected);
  });

  test.each(READINGS)('%s', (name) => {
    const [{ title, tags }] = didl(textOf(name.replace(/json$/, 'xml')));
    expect({ title, creator: tags.artist?.[0] }).toEqual(JSON.parse(textOf(name)));
  });

  test('every file is read here, or as a description or an SSDP message', () => {
    const cwd = join(folder, 'upnp');
    const files = globSync('**', { cwd }).filter((name) => statSync(join(cwd, name)).isFile());
    // What discovery-samples.test.ts picks. It fails for a file that it has no values for.
    const isDiscovery = (name) =>
      /\/ssdp-/.test(name) || (name.endsWith('.xml') && textOf(name).includes('<deviceType>'));
    expect(files.filter((name) => !isDiscovery(name)).sort()).toEqual([...Object.keys(SAMPLES), ...READINGS].sort());
  });
}
