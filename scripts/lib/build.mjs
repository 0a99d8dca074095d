import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, runTool } from './commands.mjs';
import { root } from './paths.mjs';

export function build({ libraryTypes = false } = {}) {
  run(process.execPath, ['esbuild.js', ...(libraryTypes ? [] : ['--skip-types'])]);
}

/** The Extensions view can neither show a local image nor follow a local link, and its reader has no clone. */
function writeExtensionReadme() {
  const text = readFileSync(join(root, 'README.md'), 'utf8')
    .replace(/<!-- clone only -->[^]*?<!-- end -->\s*/, '')
    .replace(/\[([^\]]*)\]\(docs\/[^)]*\)/g, '$1');
  writeFileSync(join(root, 'dist', 'README.md'), text);
  return 'dist/README.md';
}

/** Packs what `build` wrote. Without `out`, vsce names the file after the extension and its version. */
export function packageExtension({ out, quiet = false } = {}) {
  const options = [
    '--no-dependencies',
    '--allow-missing-repository',
    '--readme-path',
    writeExtensionReadme(),
  ];
  const destination = out ? ['--out', out] : [];
  runTool('@vscode/vsce', 'vsce', ['package', ...options, ...destination], {
    quiet,
  });
}
