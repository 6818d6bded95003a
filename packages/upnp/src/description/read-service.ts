import { attributesOf, fieldText, findAll, type LenientElement, readXml, textOf } from '../xml/lenient.ts';
import { XmlError } from '../xml/parse.ts';
import type { ActionDefinition } from './service.ts';

export const MAX_SERVICE_DESCRIPTION_BYTES = 1024 * 1024;

export interface DescribedVariable {
  readonly type: string;
  readonly evented: boolean;
  readonly allowed: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
}

export interface ServiceDescription {
  readonly actions: ReadonlyMap<string, Required<ActionDefinition>>;
  readonly variables: ReadonlyMap<string, DescribedVariable>;
}

/** The document at another device's `SCPDURL`. */
export function readServiceDescription(document: string): ServiceDescription {
  const roots = findAll(readXml(document), 'scpd');
  if (!roots[0]?.closed) throw new XmlError('it is not a whole service description');
  const named = <Value>(name: string, read: (element: LenientElement) => Value): Map<string, Value> =>
    new Map(findAll(roots, name).map((element) => [fieldText(element, 'name') ?? '', read(element)]));
  return { actions: named('action', readAction), variables: named('stateVariable', readVariable) };
}

function readAction({ children }: LenientElement): Required<ActionDefinition> {
  const going = (direction: string): Record<string, string> =>
    Object.fromEntries(
      findAll(children, 'argument')
        .filter((argument) => fieldText(argument, 'direction')?.toLowerCase() === direction)
        .map((argument) => [fieldText(argument, 'name') ?? '', fieldText(argument, 'relatedStateVariable') ?? '']),
    );
  return { in: going('in'), out: going('out') };
}

function readVariable(element: LenientElement): DescribedVariable {
  const texts = (name: string): string[] => findAll(element.children, name).map((each) => textOf(each).trim());
  const number = (name: string): number | undefined => texts(name).filter(Boolean).map(Number).find(Number.isFinite);
  const sendEvents = attributesOf(element).get('sendevents') ?? fieldText(element, 'sendEventsAttribute') ?? 'yes';
  return {
    type: fieldText(element, 'dataType') ?? 'string',
    evented: /^(yes|true|1)$/i.test(sendEvents),
    allowed: texts('allowedValue'),
    minimum: number('minimum'),
    maximum: number('maximum'),
  };
}
