import type { ScanStatus, SourceStatus } from '@hearth/contracts';

/** Something that supplies objects. It runs from when it is made, and tells the LibraryWriter what it finds. */
export interface Source {
  status(): SourceStatus;
  progress(): ScanStatus;
  /** Looks for changes now. `full` distrusts whatever says that nothing changed. */
  refresh(full: boolean): void;
  stop(): Promise<void>;
}
