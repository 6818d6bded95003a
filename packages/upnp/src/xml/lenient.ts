// For what other devices send in answer to us. Requests to the hub go through the strict `parseXml`.
import { decodeReferences, MAX_XML_DEPTH, XmlError } from './parse.ts';

export const MAX_LENIENT_ELEMENTS = 250_000;
const MAX_ATTRIBUTES = 64;

/** Names are without their prefix, which need not be declared. */
export interface LenientElement {
  readonly name: string;
  /** The source of its attributes, for `attributesOf`. */
  readonly head: string;
  /** The source between its tags; without an end tag, up to its first child. */
  readonly content: string;
  readonly closed: boolean;
  readonly children: readonly LenientElement[];
}

interface OpenElement {
  readonly name: string;
  readonly head: string;
  readonly start: number;
  readonly children: LenientElement[];
  firstChildAt?: number;
}

const NAME = String.raw`[A-Za-z_][\w.:-]{0,99}`;
const ATTRIBUTE = String.raw`(${NAME})\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s"'<>/=]|/(?!>))+)(?=\s|/?>|$))`;
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'g');
const TAG = new RegExp(
  String.raw`<(?<end>/?)(?<name>${NAME})(?=[\s/>])(?<head>(?:\s*${ATTRIBUTE}){0,${MAX_ATTRIBUTES}})\s*(?<empty>/?)>`,
  'y',
);
const [CDATA_START, CDATA_END] = ['<![CDATA[', ']]>'];
const SECTIONS = [
  [CDATA_START, CDATA_END],
  ['<!--', '-->'],
] as const;

const withoutPrefix = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

/** Finds each `<` that is outside CDATA and comments. One of those that never ends is text. */
export function markupFinder(source: string): (from: number) => number {
  const sections = SECTIONS.map(([start, end]) => ({ start, end, lastEnd: source.lastIndexOf(end) }));
  return (from) => {
    let at = source.indexOf('<', from);
    while (source[at + 1] === '!' && at >= 0) {
      const section = sections.find(({ start, lastEnd }) => source.startsWith(start, at) && lastEnd > at);
      at = source.indexOf('<', section ? source.indexOf(section.end, at) : at + 1);
    }
    return at;
  };
}

/**
 * The top elements of any text. What is not a tag is text, an end tag closes whatever was left open inside it, and a
 * DTD defines nothing. Tags below `MAX_XML_DEPTH` are text too.
 */
export function readXml(source: string): readonly LenientElement[] {
  const top: OpenElement = { name: '', head: '', start: 0, children: [] };
  const open: OpenElement[] = [];
  function close(end: number, closed: boolean): void {
    const { name, head, start, children, firstChildAt = end } = open.pop() ?? top;
    const content = source.slice(start, closed ? end : firstChildAt);
    (open.at(-1) ?? top).children.push({ name, head, content, closed, children });
  }

  const nextMarkup = markupFinder(source);
  let elements = 0;
  for (let at = nextMarkup(0), after = 0; at >= 0; at = nextMarkup(after)) {
    TAG.lastIndex = at;
    const tag = TAG.exec(source)?.groups;
    after = tag ? TAG.lastIndex : at + 1;
    if (!tag) continue;
    const name = withoutPrefix(tag.name ?? '');
    if (tag.end) {
      const depth = open.findLastIndex((element) => element.name === name);
      while (depth >= 0 && open.length > depth) close(at, open.length === depth + 1);
    } else if (open.length < MAX_XML_DEPTH) {
      if (++elements > MAX_LENIENT_ELEMENTS) throw new XmlError(`it has more than ${MAX_LENIENT_ELEMENTS} elements`);
      (open.at(-1) ?? top).firstChildAt ??= at;
      open.push({ name, head: tag.head ?? '', start: after, children: [] });
      if (tag.empty) close(after, true);
    }
  }
  while (open.length) close(source.length, false);
  return top.children;
}

/** Its children, and those that a child with no end tag has swallowed. */
export function fieldsOf({ children }: LenientElement): LenientElement[] {
  return children.flatMap((child) => (child.closed ? child : [child, ...fieldsOf(child)]));
}

/** The outermost elements of this name. */
export function findAll(elements: readonly LenientElement[], name: string): LenientElement[] {
  return elements.flatMap((element) => (element.name === name ? element : findAll(element.children, name)));
}

/** By name in lower case. */
export function attributesOf({ head }: LenientElement): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = '', double, single, bare = ''] of head.matchAll(ATTRIBUTES)) {
    if (!name.startsWith('xmlns')) attributes.set(withoutPrefix(name).toLowerCase(), decode(double ?? single ?? bare));
  }
  return attributes;
}

/** Tags inside it are taken for text that was not escaped. */
export function textOf({ content }: Pick<LenientElement, 'content'>): string {
  let text = '';
  let at = 0;
  for (;;) {
    const start = content.indexOf(CDATA_START, at);
    const end = start < 0 ? -1 : content.indexOf(CDATA_END, start);
    if (end < 0) return text + decode(content.slice(at));
    text += decode(content.slice(at, start)) + content.slice(start + CDATA_START.length, end);
    at = end + CDATA_END.length;
  }
}

/** An argument or a state variable, which may be a whole document: escaped, in CDATA, or as it is. */
export function variableOf(element: LenientElement): string {
  const isDocument = element.children.length > 0 && /^\s*<(?!!\[CDATA\[)/.test(element.content);
  return isDocument ? element.content : textOf(element);
}

/** The trimmed text of the first field of this name. */
export function fieldText(element: LenientElement, name: string): string | undefined {
  const field = fieldsOf(element).find((each) => each.name === name);
  return field && textOf(field).trim();
}

/** A document that was escaped once too often, as it was meant. */
export function unwrapped(document: string): string {
  return /^\s*&lt;/.test(document) ? decodeReferences(document) : document;
}

/** Java's writers give a character outside the basic plane as the references of its two surrogates. */
const SURROGATE_REFERENCES = /&#(5[56]\d{3}|xd[89ab][\da-f]{2});&#(5[67]\d{3}|xd[c-f][\da-f]{2});/gi;

function decode(text: string): string {
  if (!text.includes('&')) return text;
  const pair = (_both: string, high: string, low: string): string =>
    String.fromCharCode(Number(`0${high}`), Number(`0${low}`)).toWellFormed();
  return decodeReferences(text.replace(SURROGATE_REFERENCES, pair));
}
