/** Whether a client asked for a property: `upnp:album`, `res`, `res@size` or `@childCount`. */
export type Filter = (property: string) => boolean;

const everything: Filter = () => true;

/** An empty filter counts as `*`, because devices that send one still expect something to play. */
export function parseFilter(text: string): Filter {
  const names = text.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0 || names.includes('*')) return everything;
  const wanted = new Set<string>();
  for (const name of names) {
    const [element = '', attribute] = name.toLowerCase().split('@');
    if (attribute === undefined) wanted.add(element).add(`@${element}`);
    else if (element === 'container' || element === 'item') wanted.add(`@${attribute}`);
    else wanted.add(element).add(`${element}@${attribute}`);
  }
  return (property) => wanted.has(property.toLowerCase());
}
