import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { UpnpError } from '../errors.ts';
import { MAX_UI4, ui4Argument } from './arguments.ts';
import { formatSoapFault, formatSoapReply, MAX_SOAP_REQUEST_LENGTH, parseSoapRequest } from './envelope.ts';

test('a request is read whatever its prefixes, header and layout', () => {
  const body = `<SOAP-ENV:Envelope xmlns:SOAP-ENV="x">
    <SOAP-ENV:Header/>
    <SOAP-ENV:Body>
      <m:Browse xmlns:m="y"><ObjectID xmlns:dt="z" dt:dt="string">007</ObjectID> <Filter/></m:Browse>
    </SOAP-ENV:Body>
  </SOAP-ENV:Envelope>`;
  const { action, arguments: values } = parseSoapRequest(body);
  expect([action, Object.fromEntries(values)]).toEqual(['Browse', { ObjectID: '007', Filter: '' }]);
});

test('any values survive an envelope, in order', async () => {
  const values = fc.dictionary(fc.stringMatching(/^[A-Z][a-zA-Z]{0,9}$/), fc.string());
  await fc.assert(
    fc.property(values, (sent) => {
      expect([...parseSoapRequest(formatSoapReply('urn:x', 'Do', sent)).arguments]).toEqual(Object.entries(sent));
    }),
  );
});

test.each([
  ['<Envelope><Body/></Envelope>', 401],
  ['<Letter><Body><Browse/></Body></Letter>', 401],
  ['<Envelope><Body><Browse>', 402],
  [' '.repeat(MAX_SOAP_REQUEST_LENGTH + 1), 402],
])('a bad request is a fault (%#)', (body, code) => {
  expect(() => parseSoapRequest(body)).toThrow(expect.objectContaining({ code }));
});

test('a fault carries its code, and its message as text', () => {
  expect(formatSoapFault(new UpnpError('noSuchObject', 'No <a>'))).toContain(
    '<errorCode>701</errorCode><errorDescription>No &lt;a&gt;</errorDescription>',
  );
});

test('a ui4 is a whole number of 32 bits', () => {
  const read = (text, fallback) => ui4Argument(new Map([['Count', text]]), 'Count', fallback);
  expect([read(' 7 '), read(String(MAX_UI4)), read('', 0)]).toEqual([7, MAX_UI4, 0]);
  for (const text of ['-1', '1.5', '1e3', 'x', '', String(MAX_UI4 + 1)]) expect(() => read(text)).toThrow(/Count must/);
});
