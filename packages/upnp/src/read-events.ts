import { attributesOf, fieldsOf, findAll, readXml, unwrapped, variableOf } from './xml/lenient.ts';

export const MAX_EVENT_BYTES = 1024 * 1024;

export type StateValues = ReadonlyMap<string, string>;

/** The variables in the body of a NOTIFY. One that is empty or unreadable has none. */
export function readPropertySet(document: string): StateValues {
  const variables = findAll(readXml(document), 'property').flatMap(fieldsOf);
  return new Map(variables.map((variable) => [variable.name, variableOf(variable)]));
}

/** The variables of each instance in a renderer's `LastChange`. Of those with channels, only `Master` is read. */
export function readLastChange(document: string): ReadonlyMap<string, StateValues> {
  const instances = new Map<string, Map<string, string>>();
  for (const instance of findAll(readXml(unwrapped(document)), 'InstanceID')) {
    const id = attributesOf(instance).get('val')?.trim() || '0';
    const values = instances.get(id) ?? new Map<string, string>();
    instances.set(id, values);
    for (const variable of fieldsOf(instance)) {
      const attributes = attributesOf(variable);
      const isMaster = /^(master)?$/i.test(attributes.get('channel') ?? '');
      if (isMaster) values.set(variable.name, attributes.get('val') ?? variableOf(variable));
    }
  }
  return instances;
}

/** The reverse of `formatList`, without the spaces that devices put around values. */
export function readList(list: string): string[] {
  if (!list.trim()) return [];
  const values = [''];
  for (const [piece, escaped] of list.matchAll(/\\([,\\])|[^,\\]+|./gs)) {
    if (piece === ',') values.push('');
    else values[values.length - 1] += escaped ?? piece;
  }
  return values.map((value) => value.trim());
}

/** The ids in `ContainerUpdateIDs`, where each is followed by its update id. */
export function readChangedContainers(list: string): string[] {
  return [...new Set(readList(list).filter((id, index) => id && index % 2 === 0))];
}
