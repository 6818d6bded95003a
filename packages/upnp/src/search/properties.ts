import type { Field } from '@hearth/contracts';

const anyArtist: Field = { tags: ['artist', 'albumartist'] };

const advertised: Readonly<Record<string, Field>> = {
  '@id': 'id',
  '@parentID': 'parentId',
  '@refID': 'refId',
  'dc:title': 'title',
  'dc:creator': anyArtist,
  'dc:date': 'date',
  'upnp:artist': anyArtist,
  'upnp:author': { tags: ['composer'] },
  'upnp:album': { tags: ['album'] },
  'upnp:genre': { tags: ['genre'] },
  'upnp:originalTrackNumber': 'track',
  'upnp:originalDiscNumber': 'disc',
  'res@duration': 'duration',
  'res@size': 'size',
  'res@protocolInfo': 'mime',
};

const synonyms: Readonly<Record<string, Field>> = {
  res: 'mime',
  'upnp:albumArtist': { tags: ['albumartist'] },
  'microsoft:artistAlbumArtist': { tags: ['albumartist'] },
  'microsoft:artistPerformer': { tags: ['artist', 'performer'] },
  'microsoft:artistConductor': { tags: ['conductor'] },
  'microsoft:authorComposer': { tags: ['composer'] },
};

export const searchCapabilities: readonly string[] = ['upnp:class', ...Object.keys(advertised)];

const fields = new Map(
  Object.entries({ ...advertised, ...synonyms }).map(([name, field]) => [name.toLowerCase(), field]),
);

const WITH_ROLE = /^upnp:(?:artist|author)\[\s*@role\s*=\s*["']([^"']*)["']\s*\]$/;

/** Undefined for a property that no object has. */
export function fieldOf(property: string): Field | undefined {
  const name = property.toLowerCase().replace(/^(item|container)@/, '@');
  // A role is the name of a tag: any can be given one.
  const tag = WITH_ROLE.exec(name)?.[1]?.slice(0, 100);
  return tag ? { tags: [tag] } : fields.get(name);
}
