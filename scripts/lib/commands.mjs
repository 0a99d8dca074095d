import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { thisSystem } from './system.mjs';

export const isWindows = process.platform === 'win32';

/** A place that cannot be looked into, such as another user's folder, has no file for us. */
export function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(name, { platform, env } = process) {
  const [separator, endings] = platform === 'win32' ? [';', ['.exe', '.cmd']] : [':', ['']];
  return (env.PATH ?? '')
    .split(separator)
    .flatMap((folder) => endings.map((ending) => join(folder.replace(/^"(.*)"$/, '$1'), name + ending)))
    .find(isFile);
}

/** Throws unless the command succeeds. With `quiet`, its output shows only in that error. */
export function run(command, args, { quiet = false, env = {}, cwd = root } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, stdio: quiet ? 'pipe' : 'inherit' };
  const words = [command, ...args];
  // Windows starts a .cmd file only through its shell.
  const result = command.endsWith('.cmd')
    ? spawnSync(words.map((word) => `"${word}"`).join(' '), { ...options, shell: true })
    : spawnSync(command, args, options);
  if (result.status === 0) return;
  const details = [result.error?.message, result.stdout, result.stderr].filter(Boolean);
  throw new Error([`Failed: ${words.join(' ').replaceAll(root, '.')}`, ...details].join('\n'));
}

export function runNpm(args, options) {
  // `npm install -g` hands its settings down to the `prepare` script.
  const local = ['--global=false', '--location=project'];
  run(findOnPath('npm') ?? 'npm', [...args, ...local, '--no-audit', '--no-fund'], options);
}

/** Runs the command `name` of a development dependency. */
export function runTool(packageName, name, args, { system = thisSystem, ...options } = {}) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const script = system.pathOf(join(folder, typeof bin === 'string' ? bin : bin[name]));
  run(...system.nodeCommand([script, ...args]), { cwd: system.root, ...options });
}

/** Runs a script's work, and reports a failure as a message without a stack trace. */
export async function runScript(work) {
  try {
    await work();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
