/** Something wrong in a text file: with the number of its line, from 1, unless it concerns the whole file. */
export interface LineFault {
  readonly line?: number;
  readonly cause: string;
}
