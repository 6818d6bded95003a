import { UpnpError } from '../errors.ts';
import { parseXml, type XmlElement, XmlError } from '../xml/parse.ts';

export const MAX_TAG_VALUES_LENGTH = 16 * 1024;
export const MAX_TAG_VALUES = 32;

/**
 * What an UpdateObject call changes: each element's name, without its prefix, and its new text, or null to remove it.
 * Both arguments are lists of XML fragments, separated by commas, with `\,` for a comma inside one.
 */
export function parseTagChanges(currentValues: string, newValues: string): Map<string, string | null> {
  const before = parseFragments(currentValues, 'badCurrentTagValue');
  const after = parseFragments(newValues, 'badNewTagValue');
  if (before.length !== after.length) {
    throw new UpnpError('parameterMismatch', `There are ${before.length} current values but ${after.length} new ones`);
  }
  const changes = new Map<string, string | null>();
  for (const { name } of before.flat()) changes.set(name, null);
  for (const { name, text } of after.flat()) changes.set(name, text.trim());
  return changes;
}

function parseFragments(list: string, fault: 'badCurrentTagValue' | 'badNewTagValue'): (readonly XmlElement[])[] {
  if (list.length > MAX_TAG_VALUES_LENGTH) {
    throw new UpnpError(fault, `The tag values are longer than ${MAX_TAG_VALUES_LENGTH} characters`);
  }
  const fragments = [''];
  for (const [piece, escaped] of list.matchAll(/\\([,\\])|[^,\\]+|./gs)) {
    if (piece === ',') fragments.push('');
    else fragments[fragments.length - 1] += escaped ?? piece;
  }
  if (fragments.length > MAX_TAG_VALUES) throw new UpnpError(fault, `There are more than ${MAX_TAG_VALUES} tag values`);
  return fragments.map((fragment) => {
    try {
      const { text, children } = parseXml(`<fragment>${fragment}</fragment>`, Number.POSITIVE_INFINITY);
      if (text.trim()) throw new XmlError('it has text outside an element');
      return children;
    } catch (error) {
      throw error instanceof XmlError ? new UpnpError(fault, `A tag value cannot be read: ${error.message}`) : error;
    }
  });
}
