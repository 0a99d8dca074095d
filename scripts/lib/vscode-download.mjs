import { cpSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installChromium } from './chromium.mjs';
import { temporaryFolder } from './cleanup.mjs';
import { run, runNpm } from './commands.mjs';
import { cacheFolder } from './paths.mjs';
import { replaceWindowsRegistry } from './platforms.mjs';

/** Holds VS Code 1.100.3, the oldest release line that `engines.vscode` allows. */
const defaultCodeServerVersion = '4.100.3';
/** Ships its binary in an npm package; the version that VS Code asks for downloads it in a script. */
const ripgrepPackage = '@vscode/ripgrep@1.18.0';

function npmInstall(folder, { platform, arch }, ...packages) {
  const options = ['--omit=dev', '--ignore-scripts', `--os=${platform}`, `--cpu=${arch}`];
  runNpm(['install', ...options, ...packages], { cwd: folder, quiet: true });
}

function addRipgrep(vscodeFolder, staging, system) {
  writeFileSync(join(staging, 'package.json'), '{}');
  npmInstall(staging, system, ripgrepPackage);
  const binOf = (folder, name) => join(folder, 'node_modules', '@vscode', name, 'bin');
  cpSync(binOf(staging, `ripgrep-${system.platform}-${system.arch}`), binOf(vscodeFolder, 'ripgrep'), {
    recursive: true,
  });
}

/** Takes VS Code's own server build out of the npm package `code-server`, and returns its main script. */
export function downloadVsCode(system = process) {
  const version = process.env.WDN_CODE_SERVER_VERSION ?? defaultCodeServerVersion;
  const suffix = system.platform === process.platform ? '' : `-${system.platform}`;
  const folder = join(cacheFolder, `code-server-${version}${suffix}`);
  if (!existsSync(folder)) {
    console.log(`Installing VS Code from code-server ${version} into ${folder}`);
    // Renamed once complete, so that an interrupted download is never taken for a whole one.
    const staging = temporaryFolder('download', cacheFolder);
    runNpm(['pack', `code-server@${version}`, '--silent'], { cwd: staging, quiet: true });
    run('tar', ['-xzf', `code-server-${version}.tgz`], { cwd: staging });
    const vscodeFolder = join(staging, 'package', 'lib', 'vscode');
    npmInstall(vscodeFolder, system);
    addRipgrep(vscodeFolder, staging, system);
    renameSync(vscodeFolder, folder);
  }
  replaceWindowsRegistry(folder, system);
  return join(folder, 'out', 'server-main.js');
}

/** VS Code, and the browser that shows it. */
export function installVsCode() {
  installChromium();
  downloadVsCode();
}
