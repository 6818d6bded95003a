import type { Sort, SortField } from '@hearth/contracts';
import { UpnpError } from './errors.ts';

export const MAX_SORT_CRITERIA_LENGTH = 1024;

const advertised: Readonly<Record<string, SortField>> = {
  'upnp:class': 'kind',
  'dc:title': 'title',
  'dc:creator': 'artist',
  'dc:date': 'date',
  'upnp:artist': 'artist',
  'upnp:album': 'album',
  'upnp:genre': 'genre',
  'upnp:originalDiscNumber': 'disc',
  'upnp:originalTrackNumber': 'track',
  'res@duration': 'duration',
  'res@size': 'size',
};

export const sortCapabilities: readonly string[] = Object.keys(advertised);

const fields = new Map(Object.entries(advertised).map(([name, field]) => [name.toLowerCase(), field]));

/** Real properties that devices sort by without asking what is supported. A fault would leave them an empty list. */
const IGNORED =
  /^(microsoft:\w+|dc:(description|publisher)|upnp:(actor|albumartist|author|director|episode(number|season)|rating))$/;

/** Reads `+upnp:album,-dc:date`. A missing sign means ascending. */
export function parseSortCriteria(criteria: string): Sort {
  if (criteria.length > MAX_SORT_CRITERIA_LENGTH) {
    throw new UpnpError('badSortCriteria', `The sort criteria are longer than ${MAX_SORT_CRITERIA_LENGTH} characters`);
  }
  const sort: Sort = [];
  for (const term of criteria.split(',').map((part) => part.trim())) {
    const name = term.replace(/^[+-]/, '').toLowerCase();
    if (term === '' || IGNORED.test(name)) continue;
    const field = fields.get(name);
    if (!field) throw new UpnpError('badSortCriteria', `Cannot sort by ${term}`);
    if (!sort.some((earlier) => earlier.field === field)) sort.push({ field, descending: term.startsWith('-') });
  }
  return sort;
}
