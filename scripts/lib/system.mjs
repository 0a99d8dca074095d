import { pathToFileURL } from 'node:url';
import { temporaryFolder } from './cleanup.mjs';
import { root } from './paths.mjs';

/**
 * Where tests and VS Code's server run. `startWine` gives another system with the same members. The scripts
 * keep paths as they see them, and pass each through `pathOf` as they hand it to a program of the system.
 */
export const thisSystem = {
  platform: process.platform,
  arch: process.arch,
  /** The project's folder. */
  root,
  /** What Mocha must load to run the tests in that folder. */
  testLoaders: ['tsx/cjs'],
  temporaryFolder,
  pathOf: (path) => path,
  uriPathOf: (path) => pathToFileURL(path).pathname,
  /** The command and the arguments that start the system's Node. */
  nodeCommand: (args) => [process.execPath, args],
};
