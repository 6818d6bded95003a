import { HearthError, messageOf } from '@hearth/contracts';

/** Counted repeats are written out, so a short pattern can make a long program, and each step costs for each character. */
export const MAX_PATTERN_STEPS = 5000;

/** A client's regular expression. RE2's time is in step with the text's length, where JavaScript's can have no end. */
export async function compilePattern(source: string, ignoresCase: boolean): Promise<(text: string) => boolean> {
  const { RE2JS } = await import('re2js');
  try {
    // PCRE allows a backslash before any character that is not an ASCII letter or digit, and RE2 only within ASCII.
    const plain = source.replace(/\\(.)/gsu, (escaped, character: string) => (character > '~' ? character : escaped));
    const pattern = RE2JS.compile(plain, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
    if (pattern.programSize() > MAX_PATTERN_STEPS) throw new Error(`it has more than ${MAX_PATTERN_STEPS} steps`);
    return (text) => pattern.test(text);
  } catch (cause) {
    const reason = messageOf(cause).replace('error parsing regexp: ', '');
    throw new HearthError('invalid', `Invalid regular expression: ${reason}`, { cause });
  }
}
