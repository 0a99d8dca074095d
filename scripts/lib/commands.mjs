import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

export const isWindows = process.platform === 'win32';

export function findOnPath(name) {
  const endings = isWindows ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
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
  run(findOnPath('npm') ?? 'npm', [...args, '--no-audit', '--no-fund'], options);
}

/** Runs the command `name` of a development dependency. */
export function runTool(packageName, name, args, options) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  run(process.execPath, [join(folder, typeof bin === 'string' ? bin : bin[name]), ...args], options);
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
