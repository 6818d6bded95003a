import assert from 'node:assert/strict';
import { querySchema } from '@hearth/contracts';
import { decodeDocument } from '../../../../packages/runtime/src/control-point/decode.ts';
import * as upnp from '../../../../packages/upnp/src/index.ts';
import * as ssdp from '../../../../packages/upnp/src/ssdp/index.ts';
import { presenceHeaders, searchHeaders } from '../../../../services/discovery/src/ssdp-adapter.ts';
import { HEADER_BYTES, isA, sound } from './checks.ts';

export const XML_WORDS = [
  ...['<a>', '</a>', '<a/>', '<a ', '<a b="', "b='c' ", 'b=c ', ' xmlns:x="y"', '<![CDATA[', ']]>', '<!--', '-->'],
  ...['<?x ', '?>', '&amp;', '&lt;', '&#0;', '&#xD800;', '&#x110000;', '&x;', '<!DOCTYPE a [<!ENTITY x "y">]>'],
];
const DIRECTORY = 'urn:schemas-upnp-org:service:ContentDirectory:1';
const UUID = '5a1e0c52-0000-4000-8000-000000000001';

const DIDL = `<DIDL-Lite xmlns="urn:schemas-upnp-org:metadata-1-0/DIDL-Lite/">
<container id="1" parentID="0" childCount="12" restricted="0" dlna:dlnaManaged="0000001f"><dc:title>Été &amp; more</dc:title>
<upnp:class>object.container.album.musicAlbum</upnp:class><upnp:createClass includeDerived="1">object.item</upnp:createClass></container>
<item id="1$2" parentID="1" refID="7"><dc:title><![CDATA[A <b> c]]></dc:title><upnp:class>object.item.audioItem.musicTrack</upnp:class>
<upnp:artist role="Composer">Bach</upnp:artist><dc:date>2001-02-03T04:05:06</dc:date><upnp:originalTrackNumber>3</upnp:originalTrackNumber>
<upnp:albumArtURI dlna:profileID="JPEG_TN">http://127.0.0.1/a.jpg</upnp:albumArtURI><sec:CaptionInfoEx sec:type="srt">http://127.0.0.1/a.srt</sec:CaptionInfoEx>
<res protocolInfo="http-get:*:audio/mpeg:DLNA.ORG_PN=MP3" duration="0:03:25.500" size="1234" bitrate="16000" resolution="640x480">http://127.0.0.1/a.mp3</res></item>
</DIDL-Lite>`;
const DEVICE = `<?xml version="1.0"?><root><URLBase>http://127.0.0.1:80/</URLBase><device>
<deviceType>urn:schemas-upnp-org:device:MediaServer:1</deviceType><friendlyName>Küche</friendlyName><UDN>uuid:${UUID}</UDN>
<dlna:X_DLNACAP>av-upload,create-child-container</dlna:X_DLNACAP><microsoft:magicPacketWakeSupported>1</microsoft:magicPacketWakeSupported>
<iconList><icon><mimetype>image/png</mimetype><width>48</width><height>48</height><url>/i.png</url></icon></iconList>
<serviceList><service><serviceType>${DIRECTORY}</serviceType><controlURL>/c</controlURL><eventSubURL>e</eventSubURL><SCPDURL>/s.xml</SCPDURL></service></serviceList>
<deviceList><device><deviceType>urn:schemas-upnp-org:device:MediaRenderer:1</deviceType><UDN>uuid:2</UDN></device></deviceList></device></root>`;
const SERVICE = `<scpd><actionList><action><name>SetVolume</name><argumentList><argument><name>DesiredVolume</name><direction>in</direction>
<relatedStateVariable>Volume</relatedStateVariable></argument></argumentList></action></actionList><serviceStateTable>
<stateVariable><name>Volume</name><allowedValueRange><minimum>0</minimum><maximum>60</maximum><step>1</step></allowedValueRange></stateVariable>
<stateVariable><name>A_ARG_TYPE_SeekMode</name><allowedValueList><allowedValue>REL_TIME</allowedValue></allowedValueList></stateVariable></serviceStateTable></scpd>`;
const LAST_CHANGE = `<Event><InstanceID val="0"><TransportState val="PLAYING"/><Volume channel="Master" val="12"/></InstanceID></Event>`;
const INTERFACES = `<NetworkInterfaceInfo><DeviceInterface><DeviceUUID>${UUID}</DeviceUUID><NetworkInterface><Ipv4>127.0.0.1</Ipv4>
<WakeOnPattern>${'ff'.repeat(6)}</WakeOnPattern><MaxWakeOnDelay>10</MaxWakeOnDelay></NetworkInterface></DeviceInterface></NetworkInterfaceInfo>`;

const datagram = (...lines) => `${lines.join('\r\n')}\r\n\r\n`;
const presence = [
  `USN: uuid:${UUID}::upnp:rootdevice`,
  'LOCATION: http://127.0.0.1:80/d.xml',
  'CACHE-CONTROL: max-age=1800',
];
const fromDevice = { words: XML_WORDS, refusal: isA(upnp.XmlError) };

export const upnpTargets = [
  {
    name: 'SSDP search',
    limit: ssdp.MAX_DATAGRAM_BYTES,
    samples: () => [
      datagram('M-SEARCH * HTTP/1.1', 'MAN: "ssdp:discover"', 'MX: 2', 'ST: ssdp:all', 'USER-AGENT: a/1'),
    ],
    parse(bytes) {
      const search = ssdp.readSearch(searchHeaders(bytes) ?? {}, 'multicast');
      if (search) assert(search.waitSeconds >= 0 && search.waitSeconds <= 5 && !/[\r\n]/.test(search.target));
      return search;
    },
  },
  {
    name: 'SSDP announcement',
    limit: ssdp.MAX_DATAGRAM_BYTES,
    words: ['uuid:', '::', 'ssdp:byebye', 'ssdp:update', '@127.0.0.2'],
    samples: () => [
      datagram('NOTIFY * HTTP/1.1', 'NT: upnp:rootdevice', 'NTS: ssdp:alive', ...presence, 'BOOTID.UPNP.ORG: 7'),
      datagram('HTTP/1.1 200 OK', 'ST: upnp:rootdevice', ...presence, 'WAKEUP: MAC=10:dd:b1:c9:00:e4;Timeout=10'),
    ],
    parse(bytes) {
      const headers = presenceHeaders(bytes) ?? {};
      sound(ssdp.readWakeupHeader(headers.WAKEUP ?? ''));
      const heard = sound(ssdp.readPresence(headers, '127.0.0.1'));
      if (heard?.location) assert.equal(heard.location.hostname, '127.0.0.1');
      return heard;
    },
  },
  {
    name: 'SOAP request',
    limit: upnp.MAX_SOAP_REQUEST_LENGTH,
    words: XML_WORDS,
    refusal: isA(upnp.UpnpError),
    samples: () => [
      upnp.formatSoapRequest(DIRECTORY, 'Browse', { ObjectID: '0', Filter: '*', StartingIndex: 0, SortCriteria: '' }),
      '<Envelope><Body><!-- c --><Search><A><![CDATA[a < b]]></A><B>&#233; &amp; &quot;é</B><C/></Search></Body></Envelope>',
    ],
    parse(bytes) {
      const request = upnp.parseSoapRequest(bytes.toString());
      const values = [...request.arguments.values()];
      assert(values.every((value) => typeof value === 'string'));
      if (bytes.length < 2000 && !/[\p{Cc}\ufffe\uffff]/u.test(values.join(''))) {
        const numbered = Object.fromEntries(values.map((value, index) => [`A${index}`, value]));
        const again = upnp.parseSoapRequest(upnp.formatSoapRequest(DIRECTORY, 'Again', numbered));
        assert.deepEqual([...again.arguments.values()], values);
      }
      return request;
    },
  },
  {
    name: 'SOAP reply',
    limit: upnp.MAX_SOAP_REPLY_BYTES,
    ...fromDevice,
    samples: () => [
      upnp.formatSoapReply(DIRECTORY, 'Browse', { Result: DIDL.slice(0, 200), TotalMatches: 2 }),
      upnp.formatSoapReply(DIRECTORY, 'Get', {
        CurrentTransportState: 'PLAYING',
        RelTime: '0:00:12',
        TrackDuration: '0:03:00.5',
      }),
      upnp.formatSoapFault(new upnp.UpnpError('noSuchObject', 'No such object')),
    ],
    parse(bytes) {
      const reply = upnp.readSoapReply(decodeDocument(bytes));
      if (reply.values) sound(upnp.readTransportReport(reply.values, reply.values));
      return sound(reply);
    },
  },
  {
    name: 'search criteria',
    limit: upnp.MAX_CRITERIA_LENGTH,
    words: [
      ' and ',
      ' or ',
      'dc:title',
      '@id',
      'upnp:class',
      'res@size',
      'dc:date',
      'exists',
      'doesNotContain',
      '>=',
      '\\"',
    ],
    refusal: isA(upnp.UpnpError),
    samples: () => [
      'upnp:class derivedfrom "object.item.audioItem" and (dc:title contains "a \\"long\\" été" or @refID exists false)',
      'upnp:artist[@role="Composer"] = "Johann Sebastian Bach" and dc:date >= "2001-02-03" and res@size < "1000"',
      'res@duration > "0:03:00" or upnp:originalTrackNumber != "12" or @parentID = "some container"',
    ],
    parse: (bytes) => querySchema.parse(upnp.parseSearchCriteria(bytes.toString())),
  },
  {
    name: 'sort criteria',
    limit: upnp.MAX_SORT_CRITERIA_LENGTH,
    words: [',-res@size', ',+dc:date', ', '],
    refusal: isA(upnp.UpnpError),
    samples: () => ['+upnp:album, -upnp:originalTrackNumber,+microsoft:artistAlbumArtist,dc:title'],
    parse(bytes) {
      const sort = upnp.parseSortCriteria(bytes.toString());
      assert.equal(new Set(sort.map(({ field }) => field)).size, sort.length);
      return sound(sort);
    },
  },
  {
    name: 'property filter',
    limit: upnp.MAX_SOAP_REQUEST_LENGTH,
    words: ['@', 'res@', '#'],
    samples: () => ['dc:title, res@duration,@childCount,upnp:artist@role', '*'],
    parse: (bytes) => upnp.parseFilter(bytes.toString()),
  },
  {
    name: 'DIDL-Lite',
    limit: upnp.MAX_SOAP_REPLY_BYTES,
    ...fromDevice,
    words: [...XML_WORDS, '<item ', '</item>', '<res>', '<upnp:artist>'],
    samples: () => [DIDL, upnp.escapeText(DIDL)],
    parse: (bytes) => sound(upnp.readDidl(bytes.toString())).length,
  },
  {
    name: 'UpdateObject tag values',
    limit: upnp.MAX_TAG_VALUES_LENGTH,
    words: XML_WORDS,
    refusal: isA(upnp.UpnpError),
    samples: () => ['<dc:title>One\\, and then another &amp; é</dc:title>,,<upnp:genre>Rhythm and blues</upnp:genre>'],
    parse: (bytes) => upnp.parseTagChanges(bytes.toString(), bytes.toString()),
  },
  {
    name: 'device description',
    limit: upnp.MAX_DESCRIPTION_BYTES,
    ...fromDevice,
    words: [...XML_WORDS, '<device>', '<deviceList>', '<service>', '//127.0.0.2/'],
    samples: () => [DEVICE, Buffer.from(DEVICE, 'latin1')],
    parse(bytes) {
      const devices = upnp.readDeviceDescription(decodeDocument(bytes), new URL('http://127.0.0.1/d.xml'), UUID);
      return sound(devices).length;
    },
  },
  {
    name: 'service description',
    limit: upnp.MAX_SERVICE_DESCRIPTION_BYTES,
    ...fromDevice,
    samples: () => [SERVICE],
    parse: (bytes) => sound(upnp.volumeRangeOf(sound(upnp.readServiceDescription(bytes.toString())))),
  },
  {
    name: 'GENA event',
    limit: upnp.MAX_EVENT_BYTES,
    ...fromDevice,
    samples: () => [upnp.formatPropertySet({ LastChange: LAST_CHANGE, ContainerUpdateIDs: 'a\\,b,1,c,2' })],
    parse(bytes) {
      const values = upnp.readPropertySet(decodeDocument(bytes));
      upnp.readChangedContainers(values.get('ContainerUpdateIDs') ?? '');
      return upnp.readLastChange(values.get('LastChange') ?? '').size;
    },
  },
  {
    name: 'GENA subscription',
    limit: HEADER_BYTES,
    samples: () => ['<http://127.0.0.1:80/a?b> <http://[::1]/c>\nSecond-1800'],
    parse(bytes) {
      const [callback, timeout = ''] = bytes.toString('latin1').split('\n');
      const urls = upnp.parseCallbacks(callback);
      assert(urls.length <= upnp.MAX_CALLBACKS && urls.every(({ protocol }) => protocol === 'http:'));
      return sound(upnp.parseTimeout(timeout)) && urls.length;
    },
  },
  {
    name: 'wake-up information',
    limit: 64 * 1024,
    ...fromDevice,
    samples: () => [INTERFACES],
    parse: (bytes) => sound(ssdp.readInterfaceInfo(bytes.toString(), UUID, '127.0.0.1')),
  },
];
