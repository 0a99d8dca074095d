import { build, packageExtension } from './lib/build.mjs';
import { runScript } from './lib/commands.mjs';
import { installDependencies } from './lib/dependencies.mjs';

await runScript(() => {
  installDependencies();
  build();
  packageExtension();
});
