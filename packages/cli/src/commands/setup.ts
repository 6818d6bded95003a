import { type InstallOptions, installPrograms } from '../system/install.ts';
import { HUB_PROGRAMS } from '../system/programs.ts';

/** By the time that this runs, the launcher has seen to the toolchain, the packages and the build. */
export async function setup(options: InstallOptions): Promise<void> {
  await installPrograms(HUB_PROGRAMS, options);
  console.log('Hearth is set up');
}
