import { parseArgs } from 'node:util';
import { build } from './lib/build.mjs';
import { runScript } from './lib/commands.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { runInExtensionHost } from './lib/extension-host.mjs';
import { runMocha } from './lib/mocha.mjs';
import { installVsCode } from './lib/vscode-download.mjs';

const PARTS = ['engine', 'design', 'editor', 'host'];

await runScript(async () => {
  const { values, positionals } = parseArgs({
    options: { grep: { type: 'string' } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !PARTS.includes(name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${PARTS.join(', ')}.`);
  installDependencies();
  build();
  for (const part of positionals.length > 0 ? positionals : PARTS) {
    if (part === 'editor' || part === 'host') installVsCode();
    const [files, { grep }] = [`test/bench/${part}.bench.ts`, values];
    const { failed } = await (part === 'host'
      ? runInExtensionHost({ grep, files })
      : runMocha(files, { grep, timeoutMs: 600_000 }));
    if (failed > 0) process.exitCode = 1;
  }
  // VS Code's server would keep this process alive.
  process.exit();
});
