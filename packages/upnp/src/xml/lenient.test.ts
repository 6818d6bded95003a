import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readServiceDescription } from '../description/read-service.ts';
import { readDidl } from '../didl/read.ts';
import { formatList, formatPropertySet } from '../gena.ts';
import { readChangedContainers, readLastChange, readList, readPropertySet } from '../read-events.ts';
import { formatSoapReply, formatSoapRequest, parseSoapRequest } from '../soap/envelope.ts';
import { readSoapReply } from '../soap/reply.ts';
import { attributesOf, MAX_LENIENT_ELEMENTS, readXml, textOf } from './lenient.ts';
import { XmlError } from './parse.ts';

const PIECES = ['<', '>', '</', '/>', '&', '&lt;', '"', "'", '=', ' ', 'a', '<![CDATA[', ']]>', '<!--', '-->', '<!'];
const NAMES = ['item', 'res', 'Body', 'Fault', 'XResponse', 'scpd', 'action', 'property', 'InstanceID'];
const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { size: 'medium' }).map((each) => each.join(''));
const text = joined([...PIECES, 'é', '😀', ',', '\\', '\r', '\n']);
const soup = joined([...PIECES, ...NAMES.flatMap((name) => [`<${name}>`, `<${name} id="1">`, `</${name}>`])]);

test.each([
  ['<a>R&B &copy; &amp; 1 < 2 > 0</a>', 'R&B &copy; & 1 < 2 > 0'],
  ['<x:a>live <at> home</y:a> junk </b>', 'live <at> home'],
  ['<a>1<![CDATA[<b>&amp;</a>]]>&#50;</a>', '1<b>&amp;</a>2'],
  ['<a>&#55357;&#56832;&#x1F600;</a>', '😀😀'],
  ['<!DOCTYPE a [<!ENTITY e "x">]><!-- <b> --><a>&e;</a>', '&e;'],
])('%s', (source, expected) => {
  expect(textOf(readXml(source)[0])).toBe(expected);
});

test('attributes may be quoted either way or not at all', () => {
  const [element] = readXml(`<a p:One="1 & <2>"two = '"' three=3 xmlns:two="x"/>`);
  expect(Object.fromEntries(attributesOf(element))).toEqual({ one: '1 & <2>', two: '"', three: '3' });
});

test('whatever is written is read back', async () => {
  await fc.assert(
    fc.property(text, (value) => {
      const expected = new Map([['A', value]]);
      expect(readSoapReply(formatSoapReply('urn:x', 'Do', { A: value })).values).toEqual(expected);
      expect(parseSoapRequest(formatSoapRequest('urn:x', 'Do', { A: value })).arguments).toEqual(expected);
      expect(readPropertySet(formatPropertySet({ A: value }))).toEqual(expected);
      expect(readList(formatList([value, 1]))).toEqual([value.trim(), '1']);
    }),
  );
});

const READERS = [readDidl, readSoapReply, readServiceDescription, readPropertySet, readLastChange];

function failureOf(reader, source) {
  try {
    reader(source);
  } catch (error) {
    return error instanceof XmlError ? undefined : error;
  }
}

test('no text makes a reader fail but with an XmlError', async () => {
  await fc.assert(
    fc.property(soup, fc.constantFrom(...READERS), (source, reader) => {
      expect(failureOf(reader, source)).toBeUndefined();
    }),
    { numRuns: 1000 },
  );
});

// At this size, a reader that went back over its text would outlast the test's time limit.
test.each(['<a>', '</a>', '<![CDATA[', '<!--', '<a b="', "<a b='c' ", '<item ', ' b=c', ' ', '<!', '&#55357;'])(
  'half a megabyte of %j is got through',
  (piece) => {
    const source = `<item id="1"><a ${piece.repeat(500_000 / piece.length)}`;
    expect(READERS.map((reader) => failureOf(reader, source)).filter(Boolean)).toEqual([]);
  },
);

test('the number of elements is limited', () => {
  expect(() => readXml('<a/>'.repeat(MAX_LENIENT_ELEMENTS + 1))).toThrow(/more than 250000 elements/);
});

test('a Result is the same document however it is wrapped', () => {
  const didl = '<DIDL-Lite><item id="1"><dc:title>A &amp; B</dc:title></item></DIDL-Lite>';
  const escaped = (source) => source.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  for (const result of [didl, `<![CDATA[${didl}]]>`, escaped(didl), escaped(escaped(didl))]) {
    const { values } = readSoapReply(`<Envelope><Body><BrowseResponse><Result>\n${result}</Result></BrowseResponse>`);
    expect(readDidl(values.get('Result'))).toMatchObject([{ id: '1', title: 'A & B' }]);
  }
});

test('requests to the hub are still read strictly', () => {
  expect(() => parseSoapRequest('<Envelope><Body><Do><A>a & b</A></Do></Body></Envelope>')).toThrow(/cannot be read/);
});

test('LastChange keeps instances apart, and may hold nothing', () => {
  const volumes = '<Volume channel="Master" val="3"/><Volume channel="LF" val="9"/>';
  const read = readLastChange(`<Event><InstanceID val="4">${volumes}<Uri val="/a?b&c"></InstanceID></Event>`);
  expect(read).toEqual(new Map([['4', new Map(Object.entries({ Volume: '3', Uri: '/a?b&c' }))]]));
  expect(readLastChange('</InstanceID></Event>').size).toBe(0);
  expect(readChangedContainers('a,1,b,2,a,3')).toEqual(['a', 'b']);
});
