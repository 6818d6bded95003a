import { buffer } from 'node:stream/consumers';
import { hasCode, type Output } from '@hearth/contracts';
import type { Logger, Settings } from '@hearth/runtime';
import { type EncoderName, hardwareEncoders, trialArguments } from '../commands/encoders.ts';
import { runFfmpeg } from './run.ts';

const TRIAL_LIMIT_MS = 10_000;
/** A card may be short of sessions, or dislike one film, so a single failure does not rule it out. */
const MAX_FAILURES_IN_A_ROW = 3;

/** Picks the video encoder, by a trial when the first video is to be encoded. */
export class EncoderChoice {
  readonly #candidates: readonly EncoderName[];
  readonly #log: Logger;
  #chosen: Promise<EncoderName> | undefined;
  #failures = 0;

  constructor(setting: Settings['hardwareEncoder'], log: Logger) {
    this.#candidates = hardwareEncoders.filter((name) => setting === 'auto' || setting === name);
    this.#log = log;
  }

  /** Runs `work` with the best encoder, and again in software if the hardware fails. */
  async use<T>({ video }: Output, work: (encoder: EncoderName) => Promise<T>): Promise<T> {
    if (video?.codec !== 'h264' || this.#failures >= MAX_FAILURES_IN_A_ROW) return work('software');
    this.#chosen ??= this.#choose();
    const encoder = await this.#chosen;
    try {
      const result = await work(encoder);
      this.#failures = 0;
      return result;
    } catch (err) {
      if (encoder === 'software' || !hasCode(err, 'internal')) throw err;
      const result = await work('software');
      this.#failures += 1;
      this.#log.warn({ err, encoder }, 'the hardware encoder failed, so software was used');
      return result;
    }
  }

  async #choose(): Promise<EncoderName> {
    const passed = await Promise.all(this.#candidates.map((name) => this.#passesTrial(name)));
    const encoder = this.#candidates[passed.indexOf(true)] ?? 'software';
    this.#log.info({ encoder }, 'chose a video encoder');
    return encoder;
  }

  async #passesTrial(encoder: EncoderName): Promise<boolean> {
    try {
      const signal = AbortSignal.timeout(TRIAL_LIMIT_MS);
      await buffer(runFfmpeg('trial', () => trialArguments(encoder), { signal }).output);
      return true;
    } catch (err) {
      this.#log[this.#candidates.length === 1 ? 'warn' : 'debug']({ err, encoder }, 'a trial encode failed');
      return false;
    }
  }
}
