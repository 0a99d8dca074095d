import * as vscode from 'vscode';
import type { Code } from '../../language/diagnostics';
import { MANUAL_PAGES } from './manual-pages';
import { isTextTab } from '../preview/tabs';

const COMMAND = 'wdn.explain';

/** A link to the code's entry in the docs that ship with the extension, so it needs no network. */
export function explanationLink(code: Code): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([code]) });
}

/** Whichever of the first two leaves the text in sight. */
function columnBesideText(): vscode.ViewColumn {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const { One, Two } = vscode.ViewColumn;
  const text = [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.viewColumn);
  return text?.viewColumn === One ? Two : One;
}

/**
 * The Markdown preview takes no column, and to the side it passes over the locked column of ours. It does open where
 * the active text is, so an empty text is put there for a moment.
 */
async function showPage(page: vscode.Uri): Promise<void> {
  const empty = await vscode.workspace.openTextDocument({ language: 'plaintext' });
  await vscode.window.showTextDocument(empty, { viewColumn: columnBesideText(), preview: false });
  try {
    await vscode.commands.executeCommand('markdown.showPreview', page);
  } finally {
    const isEmptyText = (tab: vscode.Tab): boolean => isTextTab(tab, empty.uri);
    await vscode.window.tabGroups.close(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(isEmptyText),
      true,
    );
  }
}

export function registerManual(extensionUri: vscode.Uri): vscode.Disposable {
  const show = (name: string, fragment: string = ''): Promise<void> =>
    showPage(vscode.Uri.joinPath(extensionUri, 'docs', `${name}.md`).with({ fragment }));
  return vscode.Disposable.from(
    vscode.commands.registerCommand(COMMAND, (code?: string) => show('diagnostics', code)),
    vscode.commands.registerCommand('wdn.openManual', async () => {
      const items = Object.entries(MANUAL_PAGES).map(([name, label]) => ({ name, label }));
      const chosen = await vscode.window.showQuickPick(items, {
        placeHolder: 'Which page',
        ignoreFocusOut: true,
      });
      if (chosen) await show(chosen.name);
    }),
  );
}
