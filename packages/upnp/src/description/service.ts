import { textElement, XML_DECLARATION } from '../xml/escape.ts';

export interface StateVariable {
  readonly type: 'string' | 'ui4' | 'i4' | 'int' | 'uri' | 'bin.base64';
  readonly evented?: boolean;
  readonly allowed?: readonly string[];
}

/** Each argument, in order, with the state variable that gives its type. */
export interface ActionDefinition {
  readonly in?: Readonly<Record<string, string>>;
  readonly out?: Readonly<Record<string, string>>;
}

export interface ServiceDefinition<Action extends string = string> {
  readonly type: string;
  readonly id: string;
  readonly actions: Readonly<Record<Action, ActionDefinition>>;
  readonly variables: Readonly<Record<string, StateVariable>>;
}

export const SPEC_VERSION = '<specVersion><major>1</major><minor>0</minor></specVersion>';

/** The document at a service's `SCPDURL`. */
export function formatServiceDescription({ actions, variables }: ServiceDefinition): string {
  return (
    `${XML_DECLARATION}\n<scpd xmlns="urn:schemas-upnp-org:service-1-0">${SPEC_VERSION}` +
    `<actionList>${Object.entries(actions).map(formatAction).join('')}</actionList>` +
    `<serviceStateTable>${Object.entries(variables).map(formatVariable).join('')}</serviceStateTable></scpd>`
  );
}

function formatAction([name, action]: [string, ActionDefinition]): string {
  const list = (['in', 'out'] as const).flatMap((direction) =>
    Object.entries(action[direction] ?? {}).map(
      ([argument, variable]) =>
        `<argument>${textElement('name', argument)}${textElement('direction', direction)}` +
        `${textElement('relatedStateVariable', variable)}</argument>`,
    ),
  );
  const argumentList = list.length ? `<argumentList>${list.join('')}</argumentList>` : '';
  return `<action>${textElement('name', name)}${argumentList}</action>`;
}

function formatVariable([name, { type, evented, allowed }]: [string, StateVariable]): string {
  const values = allowed?.map((value) => textElement('allowedValue', value)).join('');
  return (
    `<stateVariable sendEvents="${evented ? 'yes' : 'no'}">${textElement('name', name)}` +
    `${textElement('dataType', type)}${values ? `<allowedValueList>${values}</allowedValueList>` : ''}</stateVariable>`
  );
}
