import { join } from 'node:path';
import { build } from './lib/build.mjs';
import { runScript } from './lib/commands.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { prepareExtensionSuite } from './lib/extension-suite.mjs';
import { countTests } from './lib/mocha.mjs';
import { cacheFolder, root } from './lib/paths.mjs';
import { summaryLine } from './lib/tally.mjs';

await runScript(async () => {
  installDependencies();
  build();
  const { runTests } = await import('@vscode/test-electron');
  const { runner, workspace, env } = await prepareExtensionSuite();
  const counts = await countTests((countsEnv) =>
    runTests({
      cachePath: join(cacheFolder, 'vscode-desktop'),
      extensionDevelopmentPath: root,
      extensionTestsPath: runner,
      extensionTestsEnv: { ...env, ...countsEnv },
      launchArgs: [workspace, '--disable-extensions'],
    }),
  );
  console.log(summaryLine(counts));
  process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
});
