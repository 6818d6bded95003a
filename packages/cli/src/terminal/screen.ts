/** Output for people: lasting lines, and one passing line of progress that nothing else garbles. */
export interface Screen {
  say(line: string): void;
  /** In place on a terminal, and elsewhere as a line now and then. Empty text ends it. */
  progress(text: string): void;
  /** Lets something else write to the same terminal. */
  above(write: () => void): void;
}

export interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const ERASE_LINE = '\r\x1b[K';
const PLAIN_PROGRESS_INTERVAL_MS = 5000;

export function createScreen(output: Output, now: () => number = () => performance.now()): Screen {
  let shown = '';
  let lastPlainLine = Number.NEGATIVE_INFINITY;

  function above(write: () => void): void {
    if (shown) output.write(ERASE_LINE);
    write();
    if (shown) output.write(shown);
  }

  return {
    above,
    say: (line) => above(() => output.write(`${printable(line)}\n`)),
    progress(text) {
      if (output.isTTY) {
        // A line that wraps cannot be erased.
        shown = text.slice(0, (output.columns || 80) - 1);
        output.write(ERASE_LINE + shown);
      } else if (text && now() - lastPlainLine >= PLAIN_PROGRESS_INTERVAL_MS) {
        lastPlainLine = now();
        output.write(`${text}\n`);
      }
    },
  };
}

/** File and device names are other people's text, and must not drive the terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
