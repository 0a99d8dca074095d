import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';

/** VS Code calls this inside the extension host, where the bundled tests lie beside this file. */
export async function run(): Promise<void> {
  const mocha = new Mocha({
    reporter: process.env.WDN_TEST_REPORTER,
    grep: process.env.WDN_TEST_GREP || undefined,
    timeout: 30_000,
    slow: 5_000,
  });
  const testFiles = readdirSync(__dirname).filter((name) => name !== 'index.js');
  for (const name of testFiles.sort()) mocha.addFile(join(__dirname, name));

  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the extension's tests failed.`);
}
