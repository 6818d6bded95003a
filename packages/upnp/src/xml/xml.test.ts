import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateXml } from '../../../../test/support/libxml.ts';
import { escapeAttribute, escapeEmbeddedAttribute, escapeEmbeddedText, escapeText } from './escape.ts';
import { MAX_XML_DEPTH, parseXml, XmlError } from './parse.ts';

const awkward = fc.constantFrom(...'<>&"\'\r\n\t\0\x1c\ufffe\uffff😀', '\ud800', '\udc00', ']]>', '&amp;', '&#34;');
const anyText = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 2 })) });
const isXmlCharacter = (code) =>
  [9, 10, 13].includes(code) || (code >= 0x20 && code < 0xd800) || (code >= 0xe000 && code < 0xfffe) || code > 0xffff;
const permitted = (text) => [...text].filter((character) => isXmlCharacter(character.codePointAt(0))).join('');

test('libxml2 reads back any text, less the characters that XML forbids', async () => {
  const texts = await fc.sample(anyText, 500);
  const input = `<a b="${texts.map(escapeAttribute).join('|')}">${texts.map(escapeText).join('|')}</a>`;
  for (const path of ['/a', '/a/@b']) {
    expect(evaluateXml(input, `string(${path})`)).toBe(texts.map(permitted).join('|'));
  }
});

test('the parser undoes the escaping, and escaping for embedding equals escaping twice', async () => {
  await fc.assert(
    fc.property(anyText, (text) => {
      expect(parseXml(`<a>${escapeText(text)}</a>`, 10_000).text).toBe(permitted(text));
      expect(escapeEmbeddedText(text)).toBe(escapeText(escapeText(text)));
      expect(escapeEmbeddedAttribute(text)).toBe(escapeText(escapeAttribute(text)));
    }),
  );
});

test('references, CDATA, comments and padding are read as XML has it', () => {
  const source =
    '\ufeff\n<?xml version="1.0"?><p:a> &amp;lt;&#233;&#x1F600;<!-- no --><![CDATA[&amp;<]]><b>007</b></p:a>\0';
  expect(parseXml(source, 1000)).toEqual({
    name: 'a',
    text: ' &lt;é😀&amp;<',
    children: [{ name: 'b', text: '007', children: [] }],
  });
});

test.each([
  ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', /DTD/],
  ['<a><b></a>', /closing tag/],
  ['', /line 1/],
  [`${'<a>'.repeat(MAX_XML_DEPTH + 2)}${'</a>'.repeat(MAX_XML_DEPTH + 2)}`, /32 levels deep/],
  [`<a>${'x'.repeat(1000)}</a>`, /longer than 1000/],
])('bad XML is refused (%#)', (source, cause) => {
  expect(() => parseXml(source, 1000)).toThrow(cause);
});

test('any jumble of markup is read or refused, and nothing else is thrown', async () => {
  const pieces = [
    '<a>',
    '</a>',
    '<b/>',
    '<',
    '>',
    '&',
    '&#x110000;',
    '<![CDATA[',
    ']]>',
    '<!--',
    '-->',
    '<?p',
    '?>',
    '<__proto__/>',
  ];
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (inner) => {
      try {
        expect(parseXml(`<a>${inner}</a>`, 10_000).name).toBe('a');
      } catch (error) {
        expect(error).toBeInstanceOf(XmlError);
      }
    }),
  );
});

test('the limit on depth is exact, and is named', () => {
  const nested = (depth) => parseXml(`${'<a>'.repeat(depth)}${'</a>'.repeat(depth)}`, 1000);
  expect(nested(32).name).toBe('a');
  expect(() => nested(33)).toThrow('it is more than 32 levels deep');
});
