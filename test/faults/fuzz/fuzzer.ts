import { createContext, Script } from 'node:vm';
import * as fc from 'fast-check';
import { splits } from '../../support/splits.ts';
import { flooded, floods, mutations } from './mutations.ts';

const MUTATIONS_A_ROUND = 100;
const FLOODS_A_ROUND = 3;
const HANG_MS = 20_000;
const FLOOD_BYTES = 64 * 1024;

const watched = { script: new Script('work()'), context: createContext({}) };

/** Breaks off work that never ends, which a test's own timeout cannot. It costs a thread for each call. */
function unlessHung(work) {
  watched.context.work = work;
  return watched.script.runInContext(watched.context, { timeout: HANG_MS });
}

const unsplit = (whole) => [whole];

/** Whether the parser took the input. Its own kind of error is a refusal, and any other is thrown. */
async function accepts({ refusal }, parse) {
  try {
    return Boolean(await parse());
  } catch (error) {
    if (refusal?.(error) && error.message) return false;
    throw error;
  }
}

async function processorMs(target, bytes) {
  const before = process.threadCpuUsage();
  await accepts(target, () => unlessHung(() => target.parse(bytes, unsplit)));
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1000;
}

/** Work in step with the input's size stays far below this, and work that grows with its square does not. */
const allowedMs = (size) => 100 + size / 100;

/** A brief run only looks for time that has run away. A long one grows the flood while its time grows faster. */
async function requireSteadyTime(target, flood, isLong) {
  for (let size = isLong ? FLOOD_BYTES / 8 : FLOOD_BYTES, lastMs = 0; ; size *= 4) {
    const bytes = flooded(flood, Math.min(size, target.limit));
    const allowed = allowedMs(bytes.length) * (isLong ? 1 : 5);
    let ms = await processorMs(target, bytes);
    // The first try may have paid for compiling, or for another test's garbage.
    if (ms > allowed) ms = await processorMs(target, bytes);
    if (ms > allowed) throw new Error(`${bytes.length} bytes took ${Math.round(ms)} ms`);
    const isSuspect = ms > 1 && ms > lastMs * 7;
    if (!isLong || size >= target.limit || !isSuspect) return;
    lastMs = ms;
  }
}

function shown(bytes) {
  const text = JSON.stringify(bytes.toString('latin1'));
  return text.length > 1200 ? `${text.slice(0, 300)}… (${bytes.length} bytes)` : text;
}

/**
 * Runs one round with `seed`, and then, for `seconds`, rounds with the seeds after it. A target has:
 * - `samples()`: valid inputs, and `words`: what else its format is made of
 * - `parse(bytes, split)`: something truthy if the input was taken. It checks what else must hold for the result
 * - `refusal(error)`: whether this is the parser's own error, if it has one
 * - `limit`: the size of the largest input that reaches it
 */
export async function fuzz(target, { seed, seconds }) {
  const samples = (await target.samples()).map((sample) => Buffer.from(sample));
  for (const sample of samples) {
    if (!(await target.parse(sample, unsplit))) throw new Error(`A sample is refused: ${shown(sample)}`);
  }
  const counts = { tried: 0, accepted: 0, floods: 0 };
  const damaged = fc.tuple(mutations(samples, target.words ?? []), fc.noShrink(splits));
  const flooding = fc.noShrink(floods(samples, target.words ?? []));

  const end = performance.now() + seconds * 1000;
  for (let round = seed; round === seed || performance.now() < end; round++) {
    const failure =
      (await smallestFailure(
        damaged,
        { seed: round, numRuns: MUTATIONS_A_ROUND * (seconds > 0 ? 4 : 1) },
        async ([bytes, split]) => {
          counts.tried++;
          const parse = () => target.parse(bytes, split);
          if (await accepts(target, seconds > 0 ? () => unlessHung(parse) : parse)) counts.accepted++;
        },
      )) ??
      (await smallestFailure(flooding, { seed: round, numRuns: FLOODS_A_ROUND * (seconds > 0 ? 40 : 1) }, (flood) => {
        counts.floods++;
        return requireSteadyTime(target, flood, seconds > 0);
      }));
    if (!failure) continue;
    const { input, cause } = failure;
    const described = input.repeated
      ? `${shown(input.before)}, then many ${input.isNumbered ? 'numbered ' : ''}copies of ${shown(input.repeated)}, then ${shown(input.after)}`
      : shown(input[0]);
    const again = `./hearth test --fuzz 1 --seed ${round} -t '${target.name}'`;
    throw new Error(`${cause.message}\nInput, as Latin-1: ${described}\nAgain: ${again}`, { cause });
  }
  return counts;
}

async function smallestFailure(inputs, options, check) {
  let failure;
  const property = fc.asyncProperty(inputs, (input) =>
    check(input).catch((cause) => {
      failure = { input, cause };
      throw cause;
    }),
  );
  await fc.assert(property, options).catch((error) => {
    if (!failure) throw error;
  });
  return failure;
}
