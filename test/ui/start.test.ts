import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { root } from '../../scripts/lib/paths.mjs';
import { eventually } from '../eventually';

const LOAD_TIMEOUT_MS = 60_000;

/** VS Code stores its tabs in the browser every few seconds. */
const STORED_EDITORS = `(async () => {
  const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  let stored = '';
  for (const { name } of await indexedDB.databases()) {
    if (!name.startsWith('vscode-web-state-db')) continue;
    const database = await resultOf(indexedDB.open(name));
    const table = database.transaction('ItemTable').objectStore('ItemTable');
    stored += await resultOf(table.get('memento/workbench.parts.editor'));
    database.close();
  }
  return stored;
})()`;

async function addressFrom(output) {
  for await (const line of createInterface(output)) if (line.includes('http://')) return line.trim();
  assert.fail('No address was printed.');
}

describe('npm start, in a browser', () => {
  let script, page;
  after(async () => {
    await page?.context().close();
    script?.kill();
  });

  it('opens an example with its preview, and a reload brings back the tabs as they were @long', async () => {
    script = spawn(process.execPath, ['scripts/start.mjs', '--browser'], {
      cwd: root,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const address = await addressFrom(script.stdout);
    assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/\?tkn=[\w-]{36}&/);
    assert.equal((await fetch(new URL(address).origin)).status, 403);

    // A browser of its own, since cookies do not tell the two servers' ports apart.
    page = await launchChromium({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(LOAD_TIMEOUT_MS);
    const tab = (name) => page.locator('.tab .label-name').getByText(name, { exact: true });
    const tabsAre = (names) =>
      eventually(async () => assert.deepEqual(await page.locator('.tab .label-name').allInnerTexts(), names));
    await page.goto(address);
    await tab('Preview open-stub.wdn').waitFor();
    await page.locator('.explorer-item', { hasText: 'meander.wdn' }).dblclick();
    const names = ['open-stub.wdn', 'meander.wdn', 'Preview meander.wdn'];
    await tabsAre(names);

    await eventually(
      async () => assert.match(await page.evaluate(STORED_EDITORS), /Preview meander/),
      LOAD_TIMEOUT_MS,
    );
    await page.reload();
    const preview = page.locator('iframe.webview.ready').contentFrame().frameLocator('#active-frame');
    await preview.locator('canvas:visible').first().waitFor();
    await tabsAre(names);
    assert.equal(await page.locator('.tab.active .label-name').first().innerText(), 'meander.wdn');
  });
});
