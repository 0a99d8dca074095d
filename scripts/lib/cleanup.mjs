import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

const cleanups = [];

/** One that fails does not keep the others from their turn. */
function cleanUp() {
  for (const cleanup of cleanups.reverse()) {
    try {
      cleanup();
    } catch (error) {
      console.error(`Could not clean up: ${error.message}`);
      process.exitCode ||= 1;
    }
  }
}

process.on('exit', cleanUp);
// Left to its default, a signal ends Node without an `exit` event.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    // Behind Playwright's listener, which ends the browser that still writes to its folder.
    process.off('exit', cleanUp).on('exit', cleanUp);
    process.exit(128 + constants.signals[signal]);
  });
}

/** Runs a synchronous `cleanup` when this process ends, the latest first. */
export function onExit(cleanup) {
  cleanups.push(cleanup);
}

/** A new folder that lasts as long as this process. */
export function temporaryFolder(purpose, parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = realpathSync(mkdtempSync(join(parent, `wdn-${purpose}-`)));
  onExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
