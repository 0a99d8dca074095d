import { spawnSync } from 'node:child_process';
import { findOnPath, run } from './commands.mjs';

export function canInstallPackages() {
  return process.getuid?.() === 0 && findOnPath('apt-get') !== undefined;
}

export function installPackages(names) {
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  const install = ['install', '--yes', '--no-install-recommends', '--option=DPkg::Lock::Timeout=600'];
  console.log(`Installing ${names.join(', ')} with apt-get`);
  run('apt-get', ['update'], { env, quiet: true });
  run('apt-get', [...install, ...names], { env, quiet: true });
}

function isInstalled(name) {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${Status}', name], {
    encoding: 'utf8',
  });
  return stdout === 'install ok installed';
}

/** Installs those that are missing, or says how to. */
export function requirePackages(names) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (!canInstallPackages())
    throw new Error(
      `These tests need Debian's packages. Install them with: sudo apt-get install ${missing.join(' ')}`,
    );
  installPackages(missing);
}
