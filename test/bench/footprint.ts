// What a process costs, together with everything below it.
import { readdirSync } from 'node:fs';
import { descendantsOf, readProc } from '../support/processes.ts';

const TICKS_A_SECOND = 100;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const sumOverTree = (root, measure) => sum([root, ...descendantsOf(root).map(({ pid }) => pid)].map(measure));

/** PSS, so that shared pages count once. Node's own pages count in full, since only the benchmark shares them. */
export function memoryMb(root) {
  const kilobytes = (mapping) => {
    const field = mapping.includes(`${process.execPath}\n`) ? /^Rss:\s+(\d+)/m : /^Pss:\s+(\d+)/m;
    return Number(field.exec(mapping)?.[1] ?? 0);
  };
  const mappingsOf = (pid) => readProc(pid, 'smaps').split(/^(?=[\da-f]+-)/m);
  return sumOverTree(root, (pid) => sum(mappingsOf(pid).map(kilobytes))) / 1024;
}

function threadsOf(pid) {
  try {
    return readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

/** Children that have ended are included. */
export function processorSeconds(root) {
  return sumOverTree(root, (pid) => {
    const ticks = readProc(pid, 'stat').split(') ').at(-1).split(' ').slice(11, 15).map(Number);
    // Ticks are too coarse for an idle process, and the scheduler's nanoseconds forget the threads that have ended.
    const nanoseconds = sum(threadsOf(pid).map((id) => Number(readProc(pid, `task/${id}/schedstat`).split(' ')[0])));
    return Math.max(nanoseconds / 1e9, sum(ticks.slice(0, 2)) / TICKS_A_SECOND) + sum(ticks.slice(2)) / TICKS_A_SECOND;
  });
}

/** The share of one core that is used while `during` runs. */
export async function corePercent(root, during) {
  const [before, began] = [processorSeconds(root), performance.now()];
  await during();
  return ((processorSeconds(root) - before) * 100_000) / (performance.now() - began);
}
