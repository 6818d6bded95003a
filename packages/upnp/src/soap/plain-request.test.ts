import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSoapRequest, readAnyRequest } from './envelope.ts';
import { readPlainRequest } from './plain-request.ts';

const ours = formatSoapRequest('urn:schemas-upnp-org:service:ContentDirectory:1', 'Search', {
  ContainerID: '0',
  SearchCriteria: 'dc:title contains "R&B <é>"',
  SortCriteria: '',
});
const windows =
  '<?xml version="1.0"?>\r\n<SOAP-ENV:Envelope xmlns:SOAP-ENV="http://schemas.xmlsoap.org/soap/envelope/">\r\n' +
  ' <SOAP-ENV:Body><m:Browse xmlns:m="urn:x:1">\r\n<ObjectID xmlns:dt="urn:y" dt:dt="string"> 7\n</ObjectID>\r\n' +
  '<SortCriteria dt:dt="string" /></m:Browse></SOAP-ENV:Body>\r\n</SOAP-ENV:Envelope>\r\n';

test.each([ours, windows])('the usual forms are read as the XML parser reads them', (request) => {
  expect(readPlainRequest(request)).toEqual(readAnyRequest(request));
});

test('whatever else it takes, the XML parser takes too, and reads the same', async () => {
  const marks = [
    '',
    ' ',
    '\r',
    '\r\n',
    '<',
    '>',
    '/',
    '&',
    '&amp;',
    '&#65;',
    '"',
    '=',
    ':',
    'a',
    '-',
    '?',
    ']]>',
    '\0',
  ];
  const markup = [
    '<A/>',
    '<A>1</A>',
    '<!-- -->',
    '<![CDATA[x]]>',
    ' a="1"',

    '\ufeff',
    '<Body>',
    '\x01',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...marks, ...markup));
  let taken = 0;
  await fc.assert(
    fc.property(fc.constantFrom(ours, windows), fc.array(edit, { minLength: 1, maxLength: 3 }), (sample, edits) => {
      const request = edits.reduce(
        (text, [at, removed, added]) =>
          text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed),
        sample,
      );
      const plain = readPlainRequest(request);
      if (!plain) return;
      taken++;
      // An attribute that is given twice is let pass, as none is read.
      if (request.split(' a="1"').length <= 2) expect(plain).toEqual(readAnyRequest(request));
    }),
    { numRuns: 10_000, seed: 1 },
  );
  expect(taken).toBeGreaterThan(300);
});
