// Runs the command line's tests and the `extension` suite on Windows' Node, under Wine.
import { build } from './lib/build.mjs';
import { installChromium } from './lib/chromium.mjs';
import { runScript } from './lib/commands.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { runInExtensionHost } from './lib/extension-host.mjs';
import { HANG_MS, runMocha } from './lib/mocha.mjs';
import { runStages } from './lib/stages.mjs';
import { summaryLine } from './lib/tally.mjs';
import { installWine, startWine } from './lib/wine.mjs';

let system;

const stages = {
  wine: {
    async run() {
      installWine();
      installDependencies();
      build();
      system = await startWine();
    },
  },
  cli: {
    needs: ['wine'],
    run: ({ grep }) =>
      runMocha('test/unit/**/*.test.js', {
        grep,
        timeoutMs: HANG_MS,
        hooks: ['./scripts/lib/only-command-line.cjs'],
        system,
      }),
  },
  extension: {
    needs: ['wine'],
    run({ grep }) {
      installChromium();
      return runInExtensionHost({ grep, system });
    },
  },
};

await runScript(async () => {
  const { skipped, ...counts } = await runStages(stages);
  if (skipped > 0) console.log(`${skipped} skipped, each marked with a dash above`);
  console.log(summaryLine(counts));
  process.exit(counts.failed > 0 ? 1 : 0);
});
