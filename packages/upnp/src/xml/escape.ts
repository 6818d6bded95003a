export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

/** Characters that XML 1.0 cannot hold, even as references. With the `u` flag, only lone surrogates match. */
const FORBIDDEN = String.raw`\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff`;

function escaper(replacements: Readonly<Record<string, string>>): (text: string) => string {
  const special = `[${Object.keys(replacements).join('')}${FORBIDDEN}]`;
  const [any, all] = [new RegExp(special, 'u'), new RegExp(special, 'gu')];
  // Most text has nothing to replace, and testing is much cheaper than replacing.
  return (text) => (any.test(text) ? text.replace(all, (character) => replacements[character] ?? '') : text);
}

const IN_TEXT = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };
const IN_ATTRIBUTE = { ...IN_TEXT, '"': '&quot;', '\n': '&#10;', '\t': '&#9;' };

/** For an element's content. Quotes stay literal, since Samsung TVs misread their references. */
export const escapeText: (text: string) => string = escaper(IN_TEXT);
/** For a value in double quotes. */
export const escapeAttribute: (text: string) => string = escaper(IN_ATTRIBUTE);

const twice = (replacements: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(Object.entries(replacements).map(([character, once]) => [character, escapeText(once)]));

/** Both escapes in one pass, for a document that travels as the text of another. */
export const escapeEmbeddedText: (text: string) => string = escaper(twice(IN_TEXT));
export const escapeEmbeddedAttribute: (text: string) => string = escaper(twice(IN_ATTRIBUTE));

/** An element's content that needs no more escaping. */
export interface Escaped {
  readonly escaped: string;
}

/** The same, as text and as UTF-8 in turn. */
export type Pieces = readonly (string | Uint8Array)[];

export function textElement(name: string, value: string | number | Escaped): string {
  return `<${name}>${typeof value === 'object' ? value.escaped : escapeText(String(value))}</${name}>`;
}
