import { loadSettings } from '@carillon/service';
import { launch, type LaunchOptions } from '../launcher/launch.js';
import { exit } from './exit.js';

export async function start(options: LaunchOptions = {}): Promise<void> {
  // Exits explicitly, because a download or a build that is still running would keep the process alive.
  await exit(await launch(loadSettings(), options));
}
