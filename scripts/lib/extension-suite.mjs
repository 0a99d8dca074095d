import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { temporaryFolder } from './cleanup.mjs';
import { countingReporter } from './mocha.mjs';
import { examplesFolder, root } from './paths.mjs';
import { thisSystem } from './system.mjs';

/** Bundles the tests and copies the examples: what any VS Code needs to run the suite. */
export async function prepareExtensionSuite(grep = '', system = thisSystem) {
  const esbuild = await import('esbuild');
  // Inside the extension's folder, where `vscode` is this extension's API and `mocha` resolves.
  const outdir = temporaryFolder('extension-suite', join(system.root, '.cache'));
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['test/extension/index.ts', 'test/extension/*.test.ts'],
    entryNames: '[name]',
    outdir,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });

  const workspace = system.temporaryFolder('workspace');
  // Without the examples' own settings, so that tests start from the defaults.
  cpSync(examplesFolder, workspace, { recursive: true, filter: (path) => basename(path) !== '.vscode' });

  const env = { WDN_TEST_GREP: grep, WDN_TEST_REPORTER: countingReporter(system) };
  return { runner: join(outdir, 'index.js'), workspace, env };
}
