import { everything, MAX_QUERY_VALUE_LENGTH, type Query } from '@hearth/contracts';
import { combine } from './combine.ts';
import { compileComparison, compileExists, type IdResolver, isOperator } from './relations.ts';
import { badCriteria, tokenize } from './tokens.ts';

export const MAX_CRITERIA_LENGTH = 16 * 1024;
export const MAX_CRITERIA_DEPTH = 16;
export const MAX_CRITERIA_RELATIONS = 64;

/** Compiles a ContentDirectory search string. `and` binds tighter than `or`, and keywords may be in any case. */
export function parseSearchCriteria(criteria: string, resolveId: IdResolver = (id) => id): Query {
  if (criteria.length > MAX_CRITERIA_LENGTH) throw badCriteria(`longer than ${MAX_CRITERIA_LENGTH} characters`);
  if (['', '*'].includes(criteria.trim())) return everything;
  const tokens = tokenize(criteria);
  let next = 0;
  let relations = 0;

  const expected = (what: string): Error => badCriteria(`expected ${what}`, tokens[next]?.position ?? criteria.length);

  function accept(text: string): boolean {
    const token = tokens[next];
    const found = token !== undefined && token.type !== 'string' && token.text.toLowerCase() === text;
    if (found) next++;
    return found;
  }

  function list(op: 'and' | 'or', term: () => Query): Query {
    const terms = [term()];
    while (accept(op)) terms.push(term());
    return combine(op, terms);
  }

  function expression(depth: number): Query {
    if (depth > MAX_CRITERIA_DEPTH) throw badCriteria(`more than ${MAX_CRITERIA_DEPTH} levels of parentheses`);
    return list('or', () => list('and', () => (accept('(') ? group(depth) : relation())));
  }

  function group(depth: number): Query {
    const inner = expression(depth + 1);
    if (!accept(')')) throw expected('"and", "or" or ")"');
    return inner;
  }

  function relation(): Query {
    if (++relations > MAX_CRITERIA_RELATIONS) throw badCriteria(`more than ${MAX_CRITERIA_RELATIONS} conditions`);
    const [property, verb, operand] = tokens.slice(next, next + 3);
    if (property?.type !== 'word') throw expected('a property');
    next++;
    const operator = verb && verb.type !== 'string' ? verb.text.toLowerCase() : '';
    if (operator !== 'exists' && !isOperator(operator)) throw expected('an operator');
    next++;
    if (operator === 'exists') {
      const truth = operand?.text.toLowerCase();
      if (truth !== 'true' && truth !== 'false') throw expected('true or false');
      next++;
      return compileExists(property.text, truth === 'true');
    }
    if (operand?.type !== 'string') throw expected('a value in double quotes');
    if (operand.text.length > MAX_QUERY_VALUE_LENGTH) throw expected(`at most ${MAX_QUERY_VALUE_LENGTH} characters`);
    next++;
    return compileComparison(property.text, operator, operand.text, resolveId);
  }

  const query = expression(0);
  if (next < tokens.length) throw expected('"and" or "or"');
  return query;
}
