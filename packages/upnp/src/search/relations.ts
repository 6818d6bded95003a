import { type Comparison, everything, type Field, kindSchema, nothing, type Query } from '@hearth/contracts';
import { upnpClasses } from '../didl/classes.ts';
import { parseDuration } from '../didl/duration.ts';
import { fieldOf } from './properties.ts';
import { badCriteria } from './tokens.ts';

/** Turns an object id as the client knows it into the catalog's. */
export type IdResolver = (id: string) => string;

interface Meaning {
  readonly comparison: Comparison;
  readonly negated?: true;
  /** The same test on a class name, of which there are few enough to decide here. */
  readonly holds: (actual: string, value: string) => boolean;
}

const operators = {
  '=': { comparison: '=', holds: (actual, value) => actual === value },
  '!=': { comparison: '=', negated: true, holds: (actual, value) => actual !== value },
  '<': { comparison: '<', holds: (actual, value) => actual < value },
  '<=': { comparison: '<=', holds: (actual, value) => actual <= value },
  '>': { comparison: '>', holds: (actual, value) => actual > value },
  '>=': { comparison: '>=', holds: (actual, value) => actual >= value },
  contains: { comparison: 'contains', holds: (actual, value) => actual.includes(value) },
  doesnotcontain: { comparison: 'contains', negated: true, holds: (actual, value) => !actual.includes(value) },
  startswith: { comparison: 'startsWith', holds: (actual, value) => actual.startsWith(value) },
  derivedfrom: { comparison: 'startsWith', holds: (actual, value) => `${actual}.`.startsWith(`${value}.`) },
} as const satisfies Record<string, Meaning>;
type Operator = keyof typeof operators;

export function isOperator(text: string): text is Operator {
  return Object.hasOwn(operators, text);
}

const isClass = (property: string): boolean => property.toLowerCase() === 'upnp:class';

export function compileExists(property: string, wanted: boolean): Query {
  const field = fieldOf(property);
  if (!field) return isClass(property) === wanted ? everything : nothing;
  return wanted ? { op: 'exists', field } : { op: 'not', term: { op: 'exists', field } };
}

/** As UPnP has it, any comparison with a property that an object lacks is false, `!=` included. */
export function compileComparison(property: string, operator: Operator, text: string, resolveId: IdResolver): Query {
  const { comparison, negated, holds }: Meaning = operators[operator];
  if (isClass(property)) {
    const value = text.trim().toLowerCase();
    const kinds = kindSchema.options.filter((kind) => holds(upnpClasses[kind].toLowerCase(), value));
    return kinds.length ? { op: 'kind', kinds } : nothing;
  }
  const field = fieldOf(property);
  if (!field) return nothing;
  const term: Query = { op: 'compare', field, comparison, value: catalogValue(field, text, resolveId) };
  return negated
    ? {
        op: 'and',
        terms: [
          { op: 'exists', field },
          { op: 'not', term },
        ],
      }
    : term;
}

function catalogValue(field: Field, text: string, resolveId: IdResolver): string {
  if (field === 'id' || field === 'parentId' || field === 'refId') return resolveId(text);
  if (field === 'mime') return text.split(':')[2] ?? text;
  if (field !== 'duration') return text;
  const milliseconds = parseDuration(text);
  if (milliseconds === undefined) throw badCriteria('a duration must be like "0:03:30"');
  return String(milliseconds);
}
