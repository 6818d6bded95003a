import { stat } from 'node:fs/promises';
import { messageOf, type Problem } from '@hearth/contracts';
import { type Logger, readingsOf, type Settings } from '@hearth/runtime';
import { stampOf } from '../folders/list-folder.ts';
import { guessedEncodingWarning, readTextFile } from '../text/read-text-file.ts';
import { type RuleSettings, type TagRules, tagRulesOf } from './rules.ts';
import { MAX_UPDATE_FILE_BYTES } from './update-file.ts';

export type KeeperSettings = RuleSettings & Pick<Settings, 'tagUpdate' | 'legacyEncoding'>;

/** Holds the tag rules, and follows the tag update file as it is edited. */
export class RuleKeeper {
  rules: TagRules;
  problems: Problem[] = [];
  readonly #settings: KeeperSettings;
  readonly #people: ReadonlySet<string>;
  readonly #log: Logger;
  #stamp: string | undefined;

  constructor(settings: KeeperSettings, people: ReadonlySet<string>, log: Logger) {
    this.#settings = settings;
    this.#people = people;
    this.#log = log;
    this.rules = tagRulesOf(settings, people, '');
  }

  /** Returns whether the file has changed. One that cannot be read leaves the last rules in force. */
  async reload(): Promise<boolean> {
    const { tagUpdate: path, legacyEncoding } = this.#settings;
    if (!path) return false;
    const stamp = await stat(path, { bigint: true }).then(stampOf, () => 'missing');
    if (stamp === this.#stamp) return false;
    this.#stamp = stamp;
    try {
      const [reading] = readingsOf(await readTextFile(path, MAX_UPDATE_FILE_BYTES), legacyEncoding);
      if (reading?.guessed) this.#log.warn({ path }, guessedEncodingWarning(reading.guessed));
      this.rules = tagRulesOf(this.#settings, this.#people, reading?.text ?? '');
      this.problems = this.rules.faults.map((fault) => ({ path, ...fault }));
    } catch (error) {
      this.problems = [{ path, cause: `The tag update file cannot be read: ${messageOf(error)}` }];
    }
    for (const problem of this.problems.slice(0, 20)) this.#log.warn(problem, 'the tag update file has a fault');
    return true;
  }
}
