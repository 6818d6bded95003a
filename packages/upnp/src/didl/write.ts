import { type Escaped, escapeEmbeddedAttribute, escapeEmbeddedText, type Pieces } from '../xml/escape.ts';
import type { Filter } from './filter.ts';

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  upnp: 'urn:schemas-upnp-org:metadata-1-0/upnp/',
  dlna: 'urn:schemas-dlna-org:metadata-1-0/',
  sec: 'http://www.sec.co.kr/',
  pv: 'http://www.pv.com/pvns/',
  av: 'urn:schemas-sony-com:av',
} as const;

/** Only a declared prefix type-checks. */
type PrefixedName = `${keyof typeof NAMESPACES}:${string}`;
type ResourceAttribute = 'size' | 'duration' | 'bitrate' | 'sampleFrequency' | 'bitsPerSample' | 'nrAudioChannels';
type Value = string | number;

export interface DidlProperty {
  readonly name: PrefixedName;
  readonly value: Value;
  /** Written whenever the element is, since it changes the element's meaning. */
  readonly attribute?: readonly [name: PrefixedName | 'role' | 'includeDerived', value: string];
  /** Written whatever the filter says. */
  readonly required?: boolean;
}

export interface DidlResource {
  readonly url: string;
  readonly protocolInfo: string;
  readonly attributes?: { readonly [Name in ResourceAttribute | 'resolution' | 'importUri' | PrefixedName]?: Value };
}

export interface DidlObject {
  readonly type: 'item' | 'container';
  readonly id: string;
  readonly parentId: string;
  readonly refId?: string;
  readonly childCount?: number;
  readonly searchable?: boolean;
  /** From `formatManaged`. An object without it is restricted. */
  readonly managed?: string;
  /** It is merged from another server, so another hub must not merge it again. */
  readonly relayed?: boolean;
  readonly title: string;
  readonly upnpClass: string;
  readonly properties: readonly DidlProperty[];
  readonly resources: readonly DidlResource[];
}

export interface DidlOptions {
  readonly filter: Filter;
  /** Leaves out the `dlna` namespace and everything in it. */
  readonly withoutDlna?: boolean;
  /** Writes other characters as references. */
  readonly asciiOnly?: boolean;
}

// DIDL-Lite only ever travels as the text of a SOAP argument, so it is written in that form from the start.
// That saves a second escaping pass over every page.

const text = (value: Value): Value => (typeof value === 'number' ? value : escapeEmbeddedText(value));
const attribute = (name: string, value: Value): string =>
  ` ${name}="${typeof value === 'number' ? value : escapeEmbeddedAttribute(value)}"`;

/** The schema wants an element of another namespace inside. */
const RELAYED =
  '&lt;desc id="relayed" nameSpace="urn:hearth:relayed"&gt;&lt;relayed xmlns="urn:hearth:relayed"/&gt;&lt;/desc&gt;';

/** One object, to be joined with others and given to `didlDocument`. */
export function writeDidlObject(object: DidlObject, options: DidlOptions): string {
  const { filter } = options;
  let xml = `&lt;${object.type}${attribute('id', object.id)}${attribute('parentID', object.parentId)}`;
  xml += object.managed ? ' restricted="0"' : ' restricted="1"';
  if (object.managed && !options.withoutDlna) xml += attribute('dlna:dlnaManaged', object.managed);
  if (object.refId !== undefined && filter('@refID')) xml += attribute('refID', object.refId);
  if (object.searchable !== undefined && filter('@searchable')) xml += attribute('searchable', +object.searchable);
  if (object.childCount !== undefined && filter('@childCount')) xml += attribute('childCount', object.childCount);
  xml += `&gt;&lt;dc:title&gt;${text(object.title)}&lt;/dc:title&gt;`;
  xml += `&lt;upnp:class&gt;${text(object.upnpClass)}&lt;/upnp:class&gt;`;
  for (const property of object.properties) xml += writeProperty(property, options);
  if (filter('res')) for (const resource of object.resources) xml += writeResource(resource, options);
  if (object.relayed) xml += RELAYED;
  xml += `&lt;/${object.type}&gt;`;
  return options.asciiOnly ? xml.replace(/\P{ASCII}/gu, (character) => `&amp;#${character.codePointAt(0)};`) : xml;
}

const allows = ({ withoutDlna }: DidlOptions, name: string): boolean => !withoutDlna || !name.startsWith('dlna:');

function writeProperty({ name, value, attribute: pair, required }: DidlProperty, options: DidlOptions): string {
  if (!(required || options.filter(name)) || !allows(options, name)) return '';
  const qualifier = pair && allows(options, pair[0]) ? attribute(pair[0], pair[1]) : '';
  return `&lt;${name}${qualifier}&gt;${text(value)}&lt;/${name}&gt;`;
}

function writeResource({ url, protocolInfo, attributes = {} }: DidlResource, options: DidlOptions): string {
  let xml = `&lt;res${attribute('protocolInfo', protocolInfo)}`;
  for (const name in attributes) {
    const value = attributes[name as keyof typeof attributes];
    if (value !== undefined && options.filter(`res@${name}`) && allows(options, name)) xml += attribute(name, value);
  }
  return `${xml}&gt;${text(url)}&lt;/res&gt;`;
}

function opening(prefixes: readonly (readonly [string, string])[]): string {
  const declarations = prefixes.map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`).join('');
  return `&lt;DIDL-Lite xmlns="urn:schemas-upnp-org:metadata-1-0/DIDL-Lite/"${declarations}&gt;`;
}

const OPEN = opening(Object.entries(NAMESPACES));
const OPEN_WITHOUT_DLNA = opening(Object.entries(NAMESPACES).filter(([prefix]) => prefix !== 'dlna'));

export function didlPieces(writtenObjects: Pieces, options: Partial<DidlOptions>): { pieces: Pieces } {
  return { pieces: [options.withoutDlna ? OPEN_WITHOUT_DLNA : OPEN, ...writtenObjects, '&lt;/DIDL-Lite&gt;'] };
}

export function didlDocument(writtenObjects: string, options: Partial<DidlOptions>): Escaped {
  return { escaped: didlPieces([writtenObjects], options).pieces.join('') };
}
