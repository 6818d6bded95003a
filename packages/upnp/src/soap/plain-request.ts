import { decodeReferences } from '../xml/parse.ts';
import type { SoapRequest } from './envelope.ts';

const SPACE = '[ \\t\\r\\n]';
const NAME = '[A-Za-z][\\w-]*';
const PREFIX = `(?:${NAME}:)?`;
const ATTRIBUTES = `(?:${SPACE}+${PREFIX}${NAME}="[\\w:/.#-]*"){0,4}${SPACE}*`;
const TEXT = '[^<&\\r\\0]*(?:&(?:amp|lt|gt|quot|apos);[^<&\\r\\0]*)*';

const OPENING = new RegExp(
  `(?:<\\?xml${ATTRIBUTES}\\?>)?${SPACE}*<(${PREFIX}Envelope)${ATTRIBUTES}>${SPACE}*<(${PREFIX}Body)>` +
    `${SPACE}*<(${PREFIX}(${NAME}))${ATTRIBUTES}>`,
  'y',
);
const ARGUMENT = new RegExp(`${SPACE}*<([A-Z]\\w*)${ATTRIBUTES}(?:/>|>(${TEXT})</\\1>)`, 'y');
const CLOSING = new RegExp(`${`${SPACE}*</([^>]+)>`.repeat(3)}${SPACE}*$`, 'y');

/**
 * Reads the form in which nearly every device asks, some twenty times as fast as the XML parser does. Anything else,
 * such as a header, a comment or a mistake, gives nothing and is left to that parser.
 */
export function readPlainRequest(body: string): SoapRequest | undefined {
  OPENING.lastIndex = 0;
  const opened = OPENING.exec(body);
  if (!opened) return undefined;
  const values = new Map<string, string>();
  let position = OPENING.lastIndex;
  ARGUMENT.lastIndex = position;
  for (let found = ARGUMENT.exec(body); found; found = ARGUMENT.exec(body)) {
    values.set(found[1] ?? '', decodeReferences(found[2] ?? ''));
    position = ARGUMENT.lastIndex;
  }
  CLOSING.lastIndex = position;
  const closed = CLOSING.exec(body);
  const isClosed = closed && closed[1] === opened[3] && closed[2] === opened[2] && closed[3] === opened[1];
  return isClosed ? { action: opened[4] ?? '', arguments: values } : undefined;
}
