import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, codesOf, eventually, inWorkspace, open, run, write } from './support';

const THROUGH = '#\n1 0 0 1 0 1 0 0 0\n';

describe('a path as Windows writes it', () => {
  afterEach(closeAll);

  const SPELLINGS = {
    'from the structure': (name) => `.\\${name.replace('/', '\\')}`,
    'in full': (name) => inWorkspace(name).fsPath.replaceAll('/', '\\'),
    ...(process.platform === 'win32' && {
      'in capitals': (name) => inWorkspace(name).fsPath.toUpperCase(),
      'without its drive': (name) => inWorkspace(name).fsPath.slice(2),
    }),
  };
  for (const [how, spell] of Object.entries(SPELLINGS)) {
    it(`leads ${how} to an overlay, which is watched`, async () => {
      const name = `${how}/new é.s2p`;
      await write(name, '#\n1 2');
      const document = await open(`sweep 1..2GHz\r\noverlay "${spell(name)}"\r\nline z=50 delay=1ps\r\n`);
      await eventually(() =>
        assert.match(vscode.languages.getDiagnostics(document.uri)[0].message, /cut off/),
      );
      // The watcher starts a little later, and does not tell when.
      await eventually(async () => {
        await write(name, THROUGH);
        await new Promise((resolve) => setTimeout(resolve, 500));
        assert.deepEqual(codesOf(document), []);
      });
    });
  }

  it("offers a folder's files as its backslash is typed", async () => {
    await write('lab/board.s2p', THROUGH);
    const document = await open('overlay "lab"\n');
    const beforeQuote = new vscode.Position(0, 'overlay "lab'.length);
    vscode.window.activeTextEditor.selection = new vscode.Selection(beforeQuote, beforeQuote);
    await run('type', { text: '\\' });
    await eventually(async () => {
      await run('acceptSelectedSuggestion');
      assert.equal(document.lineAt(0).text, 'overlay "lab\\board.s2p"');
    });
  });
});
