import { type Kind, type Sort, type SortField, sortFieldSchema } from '@hearth/contracts';
import { parseSortCriteria, sortCapabilities, upnpClasses } from '@hearth/upnp';
import type { Wanted } from '../api/parameters.ts';

const TEXT_PROPERTIES = ['dc:title', 'upnp:artist', 'dc:creator', 'upnp:album'];
/** Servers give their items classes above or beside the ones that Hearth writes. */
const WIDER_CLASSES: Partial<Record<Kind, string>> = { track: 'object.item.audioItem', photo: 'object.item.imageItem' };

/** Other servers do not say when something was added. */
export const remoteSortFields: readonly SortField[] = sortFieldSchema.options.filter((field) => field !== 'added');

const supports = (attrs: readonly string[], property: string): boolean =>
  attrs.includes('*') || attrs.includes(property);

/** UPnP sort criteria, or undefined if the server cannot sort by one of the fields. */
export function sortCriteria(sort: Sort, sortAttrs: readonly string[]): string | undefined {
  const terms = sort.map(({ field, descending }) => {
    const property = sortCapabilities.find(
      (each) => supports(sortAttrs, each) && parseSortCriteria(each)[0]?.field === field,
    );
    return property && (descending ? '-' : '+') + property;
  });
  return terms.every(Boolean) ? terms.join(',') : undefined;
}

/** UPnP search criteria, or undefined if the server cannot search for this. They may match more kinds than wanted. */
export function searchCriteria({ q = [], criteria = '', kind }: Wanted, attrs: readonly string[]): string | undefined {
  if (!attrs.length || (q.length && !supports(attrs, 'dc:title')) || (kind && !supports(attrs, 'upnp:class'))) {
    return undefined;
  }
  const properties = TEXT_PROPERTIES.filter((property) => supports(attrs, property));
  const alternatives = [
    ...(kind ? [kind.map((each) => `upnp:class derivedfrom "${WIDER_CLASSES[each] ?? upnpClasses[each]}"`)] : []),
    ...q.map((word) => properties.map((property) => `${property} contains "${word.replace(/["\\]/g, '\\$&')}"`)),
    ...(['', '*'].includes(criteria.trim()) ? [] : [[criteria]]),
  ];
  const terms = alternatives.map((each) => each.join(' or '));
  return terms.length > 1 ? terms.map((term) => `(${term})`).join(' and ') : (terms[0] ?? '*');
}
