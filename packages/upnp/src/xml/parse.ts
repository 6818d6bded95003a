import { messageOf } from '@hearth/contracts';
import { XMLParser, XMLValidator } from 'fast-xml-parser';

export const MAX_XML_DEPTH = 32;

/** `name` is without its prefix, as devices are careless with namespaces. */
export interface XmlElement {
  readonly name: string;
  readonly text: string;
  readonly children: readonly XmlElement[];
}

export class XmlError extends Error {
  override readonly name = 'XmlError';
}

type ParsedNode = Readonly<Record<string, string | ParsedNode[]>>;

const parser = new XMLParser({
  preserveOrder: true,
  removeNSPrefix: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: '#cdata',
  // It does not count the root.
  maxNestedTags: MAX_XML_DEPTH - 1,
});

/** Reads a well-formed document of at most `maxLength` characters. A DTD is refused, so no entity is ever defined. */
export function parseXml(source: string, maxLength: number): XmlElement {
  if (source.length > maxLength) throw new XmlError(`it is longer than ${maxLength} characters`);
  if (/<!(?!--|\[CDATA\[)/.test(source)) throw new XmlError('a DTD is not allowed');
  // Some devices send a byte order mark or blank lines first, or the NUL of a C string last.
  const end = source.indexOf('\0');
  const document = (end < 0 ? source : source.slice(0, end)).trim();
  const verdict = XMLValidator.validate(document);
  if (verdict !== true) throw new XmlError(`line ${verdict.err.line}: ${verdict.err.msg.slice(0, 200)}`);
  const [root] = toElement('', parseNodes(document)).children;
  if (!root) throw new XmlError('it has no element');
  return root;
}

function parseNodes(document: string): ParsedNode[] {
  try {
    return parser.parse(document) as ParsedNode[];
  } catch (cause) {
    const isDeep = messageOf(cause).includes('nested tags');
    throw new XmlError(isDeep ? `it is more than ${MAX_XML_DEPTH} levels deep` : messageOf(cause), { cause });
  }
}

function toElement(name: string, nodes: readonly ParsedNode[]): XmlElement {
  let text = '';
  const children: XmlElement[] = [];
  for (const node of nodes) {
    for (const [key, content] of Object.entries(node)) {
      if (typeof content === 'string') text += decodeReferences(content);
      else if (key === '#cdata') text += content[0]?.['#text'] ?? '';
      else children.push(toElement(key, content));
    }
  }
  return { name, text, children };
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d{1,8}|#x[\da-fA-F]{1,8});/g, (_reference, name: string) => {
    if (!name.startsWith('#')) return ENTITIES[name] ?? '';
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code).toWellFormed() : '';
  });
}
