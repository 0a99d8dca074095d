import { format } from 'node:util';
import { launchChromium } from './chromium.mjs';
import { prepareExtensionSuite } from './extension-suite.mjs';
import { countTests } from './mocha.mjs';
import { thisSystem } from './system.mjs';
import { startVsCode } from './vscode-server.mjs';

const silenceTimeoutMs = 120_000;
/** What VS Code logs on every start, and its long notes on optional native modules that are not compiled. */
const routineMessages = [
  /^(Resolv\w+ connection token|Creating a socket|ChatSessionStore|\[ChatModelSelection\]|\[Service Worker\])/,
  /additional builtin extensions/,
  /node_modules[\\/](@vscode[\\/])?(spdlog|native-watchdog)/,
];

/** The workbench hands a test run's output and exit code to these two functions of its page. */
async function exitCodeOfRun(page, address) {
  let finish;
  const outcome = new Promise((resolve) => (finish = resolve));
  const silence = setTimeout(() => finish('a timeout'), silenceTimeoutMs).unref();
  page.on('crash', () => finish('a crashed page'));
  await page.exposeFunction('codeAutomationExit', finish);
  await page.exposeFunction('codeAutomationLog', (_level, args) => {
    silence.refresh();
    const line = format(...args);
    if (!routineMessages.some((pattern) => pattern.test(line))) console.log(line);
  });
  await page.goto(address);
  return outcome;
}

/** Runs test/extension inside the extension host of a browser-served VS Code. */
export function runInExtensionHost({ grep, system = thisSystem }) {
  return countTests(async (countsEnv) => {
    const { runner, workspace, env } = await prepareExtensionSuite(grep, system);
    const vscode = await startVsCode({ testDriver: true, env: { ...env, ...countsEnv }, system });
    const address = vscode.address(workspace, {
      extensionDevelopmentPath: system.root,
      extensionTestsPath: runner,
    });
    const page = await launchChromium();
    try {
      const exitCode = await exitCodeOfRun(page, address);
      if (exitCode !== 0) throw new Error(`The extension host ended with ${exitCode}.`);
    } finally {
      await page.context().close();
    }
  }, system);
}
