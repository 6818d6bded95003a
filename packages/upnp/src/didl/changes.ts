// The arguments with which a control point changes another server's objects.
import { formatList } from '../gena.ts';
import { escapeAttribute, textElement } from '../xml/escape.ts';
import { upnpClasses } from './classes.ts';

const OPEN =
  '<DIDL-Lite xmlns="urn:schemas-upnp-org:metadata-1-0/DIDL-Lite/" xmlns:dc="http://purl.org/dc/elements/1.1/" ' +
  'xmlns:upnp="urn:schemas-upnp-org:metadata-1-0/upnp/">';

/** The base classes, which every server that takes uploads must accept. */
const CLASS_OF_MEDIA: ReadonlyMap<string, string> = new Map([
  ['audio', 'object.item.audioItem'],
  ['video', 'object.item.videoItem'],
  ['image', 'object.item.imageItem'],
]);

function newObject(type: string, parentId: string, title: string, upnpClass: string, rest: string): string {
  return (
    `${OPEN}<${type} id="" parentID="${escapeAttribute(parentId)}" restricted="0">` +
    `${textElement('dc:title', title)}${textElement('upnp:class', upnpClass)}${rest}</${type}></DIDL-Lite>`
  );
}

/** CreateObject's `Elements` for a folder that takes every kind of media. */
export function formatNewFolder(parentId: string, title: string): string {
  const takes = [...CLASS_OF_MEDIA.values()].map(
    (upnpClass) => `<upnp:createClass includeDerived="1">${upnpClass}</upnp:createClass>`,
  );
  const rest = textElement('upnp:storageUsed', -1) + takes.join('');
  return newObject('container', parentId, title, upnpClasses.folder, rest);
}

/** CreateObject's `Elements` for an item whose bytes are still to come. */
export function formatNewItem(parentId: string, title: string, mime: string, size?: number): string {
  const upnpClass = CLASS_OF_MEDIA.get(mime.split('/')[0]?.toLowerCase() ?? '') ?? 'object.item';
  const resource = `<res protocolInfo="*:*:${escapeAttribute(mime)}:*"${size === undefined ? '' : ` size="${size}"`}></res>`;
  return newObject('item', parentId, title, upnpClass, resource);
}

/** UpdateObject's `CurrentTagValue` or `NewTagValue` for a title. */
export function formatTitleValue(title: string): string {
  return formatList([textElement('dc:title', title)]);
}
