import type { Logger } from '@hearth/runtime';
import { dataFolderOf, type Flags, loadSettings, type Settings } from '@hearth/runtime/settings';
import { claimDataFolder, refuseNewerFormat } from '../data-folder/claim.ts';
import { spendReserveIfFull } from '../data-folder/reserve.ts';
import { noteRunningHub } from '../data-folder/running-hub.ts';
import { checkFolders, rememberFolders } from '../data-folder/served-folders.ts';
import { untilStopped } from '../hub/crash.ts';
import { runHub } from '../hub/run-hub.ts';
import { requireFreePorts } from '../supervisor/ports.ts';
import { type InstallOptions, installPrograms, missingAmong } from '../system/install.ts';
import { HUB_PROGRAMS } from '../system/programs.ts';
import { createHubLog } from '../terminal/hub-log.ts';
import { createScreen } from '../terminal/screen.ts';

/** Whatever a user can get wrong is checked first, and so fails at once and in one line. */
export async function serve(options: Flags & InstallOptions, interruption: AbortSignal): Promise<void> {
  refuseNewerFormat(dataFolderOf(options.data));
  const { settings, warnings } = loadSettings(options);
  const { data, folders } = settings;
  const screen = createScreen(process.stdout);
  const log = createHubLog(settings, screen);
  for (const warning of warnings) log.warn(warning);
  const offline = checkFolders(settings).warnings;
  using _claim = claimDataFolder(data);
  spendReserveIfFull(data);
  await requireFreePorts(settings);
  using _note = noteRunningHub(settings);
  rememberFolders(data, folders);
  for (const warning of offline) log.warn(warning);

  await untilStopped(interruption, log, async (stop) => {
    await providePrograms(settings, options, log, stop);
    await runHub(settings, log, screen, stop);
  });
}

async function providePrograms(
  settings: Settings,
  options: InstallOptions,
  log: Logger,
  stop: AbortSignal,
): Promise<void> {
  const missing = missingAmong(HUB_PROGRAMS.filter(({ replacedBy }) => !(replacedBy && settings[replacedBy])));
  if (options.yes || missing.some(({ onlyFor }) => !onlyFor)) return installPrograms(missing, options, stop);
  for (const { names, onlyFor } of missing) log.warn(`${onlyFor} need ${names[0]}: run "hearth setup"`);
}
