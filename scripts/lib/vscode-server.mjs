import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { packageExtension } from './build.mjs';
import { onExit } from './cleanup.mjs';
import { isWindows, run } from './commands.mjs';
import { thisSystem } from './system.mjs';
import { downloadVsCode } from './vscode-download.mjs';

const host = '127.0.0.1';
const startTimeoutMs = 60_000;
const withoutMarketplace = { EXTENSIONS_GALLERY: '{}' };

const quietSettings = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'json.schemaDownload.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'files.autoSave': 'off',
  // Its search for ports starts a process from the extension host every few seconds.
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

function serverArguments(profile, system) {
  const inProfile = (name) => system.pathOf(join(profile, name));
  return [
    system.pathOf(downloadVsCode(system)),
    `--server-data-dir=${inProfile('.')}`,
    `--user-data-dir=${inProfile('data')}`,
    `--extensions-dir=${inProfile('extensions')}`,
    '--telemetry-level=off',
  ];
}

const userFile = (profile, name) => join(profile, 'data', 'User', name);

function writeUserFile(profile, name, content) {
  mkdirSync(dirname(userFile(profile, name)), { recursive: true });
  writeFileSync(userFile(profile, name), JSON.stringify(content, null, 2));
}

function writeSettings(profile, settings) {
  writeUserFile(profile, 'settings.json', { ...quietSettings, ...settings });
}

function installPackagedExtension(profile, system) {
  const vsix = join(profile, 'extension.vsix');
  packageExtension({ out: vsix, quiet: true });
  const args = [...serverArguments(profile, system), '--install-extension', system.pathOf(vsix)];
  run(...system.nodeCommand(args), { env: withoutMarketplace, quiet: true });
}

function killWithChildren({ pid }) {
  try {
    if (isWindows) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** The server prints its port before it has loaded, and may still fail then, so it must also answer. */
export function answeringPort(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    let port;
    const fail = () => reject(new Error(`VS Code did not start:\n${output}`));
    const succeed = (response) => {
      response.resume();
      for (const stream of [server.stdout, server.stderr]) stream.off('data', read).resume();
      resolve(port);
    };
    const read = (chunk) => {
      output += chunk;
      if (port) return;
      port = /listening on (\d+)\s/.exec(output)?.[1];
      // Its last words may come after the connection breaks.
      const failSoon = () => setTimeout(fail, 1000);
      if (port) get({ host, port, path: '/version', agent: false }, succeed).on('error', failSoon);
    };
    for (const stream of [server.stdout, server.stderr]) stream.on('data', read);
    server.on('error', fail).on('close', fail);
    setTimeout(fail, startTimeoutMs).unref();
  });
}

/**
 * Serves VS Code on loopback, with a new profile, until this process ends. Whoever reaches the server has
 * the user's files, so it always asks for a connection token.
 */
export async function startVsCode({
  installExtension = false,
  testDriver = false,
  env = {},
  system = thisSystem,
} = {}) {
  const profile = system.temporaryFolder('profile');
  writeSettings(profile, {});
  if (installExtension) installPackagedExtension(profile, system);

  // In a file, because other users can read a command line.
  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });

  const args = [
    ...serverArguments(profile, system),
    `--host=${host}`,
    '--port=0',
    `--connection-token-file=${system.pathOf(tokenFile)}`,
    '--disable-update-check',
    ...(testDriver ? ['--enable-smoke-test-driver'] : []),
  ];
  const server = spawn(...system.nodeCommand(args), {
    env: { ...process.env, ...withoutMarketplace, ...env },
    // Its own process group, so that its extension hosts can be ended with it.
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  onExit(() => killWithChildren(server));
  const authority = `${host}:${await answeringPort(server)}`;

  return {
    /** Replaces the user settings, for the windows opened from now on. */
    writeSettings: (settings) => writeSettings(profile, settings),

    /** Whether the user settings are these, in any theme. A window may have changed them. */
    hasSettings(settings) {
      const present = JSON.parse(readFileSync(userFile(profile, 'settings.json'), 'utf8'));
      delete present['workbench.colorTheme'];
      return isDeepStrictEqual(present, { ...quietSettings, ...settings });
    },

    extensionsFolder: join(profile, 'extensions'),

    writeKeybindings: (keybindings) => writeUserFile(profile, 'keybindings.json', keybindings),

    /** The address of a window on `folder`. `paths` holds workbench options such as `openFile`. */
    address(folder, paths = {}) {
      const payload = Object.entries(paths).map(([option, path]) => [
        option,
        `vscode-remote://${authority}${system.uriPathOf(path)}`,
      ]);
      const query = new URLSearchParams({
        tkn: token,
        folder: decodeURIComponent(system.uriPathOf(folder)),
        payload: JSON.stringify([...payload, ['skipWelcome', 'true']]),
      });
      return `http://${authority}/?${query}`;
    },
  };
}
