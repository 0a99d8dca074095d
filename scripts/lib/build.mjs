import { run, runTool } from './commands.mjs';

export function build({ libraryTypes = false } = {}) {
  run(process.execPath, ['esbuild.js', ...(libraryTypes ? [] : ['--skip-types'])]);
}

/** Packs what `build` wrote. Without `out`, vsce names the file after the extension and its version. */
export function packageExtension({ out, quiet = false } = {}) {
  const withoutRepository = ['--allow-missing-repository', '--no-rewrite-relative-links'];
  const destination = out ? ['--out', out] : [];
  runTool('@vscode/vsce', 'vsce', ['package', '--no-dependencies', ...withoutRepository, ...destination], {
    quiet,
  });
}
