import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './lib/build.mjs';
import { run, runScript } from './lib/commands.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { openFirst } from './lib/first-file.mjs';
import { examplesFolder, root } from './lib/paths.mjs';
import { findDesktopCode } from './lib/platforms.mjs';
import { startVsCode } from './lib/vscode-server.mjs';

/** Its preview opens beside it through `wdn.preview.openAutomatically` in examples/.vscode/settings.json. */
const firstExample = join(examplesFolder, 'open-stub.wdn');

function openOnDesktop(code) {
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, examplesFolder, firstExample]);
  console.log('Opened the examples in VS Code.');
}

async function serveToBrowser() {
  const vscode = await startVsCode({ installExtension: true });
  openFirst(vscode.extensionsFolder, firstExample);
  const address = vscode.address(examplesFolder);
  console.log(`VS Code is running. Open this address in a browser:\n\n  ${address}\n\nCtrl+C stops it.`);
}

await runScript(async () => {
  const { values: flags } = parseArgs({ options: { browser: { type: 'boolean' } } });
  installDependencies();
  build();
  const code = findDesktopCode();
  if (code && !flags.browser) openOnDesktop(code);
  else await serveToBrowser();
});
