import * as vscode from 'vscode';
import { eventually } from '../eventually';

export { eventually };

export const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

export async function write(name, content) {
  await vscode.workspace.fs.writeFile(
    inWorkspace(name),
    typeof content === 'string' ? Buffer.from(content) : content,
  );
  return inWorkspace(name);
}

/** Shows a new file in the workspace. */
export async function open(content) {
  return (await vscode.window.showTextDocument(await write(`${crypto.randomUUID()}.wdn`, content))).document;
}

export const positionOf = (document, text, offset = 0) =>
  document.positionAt(document.getText().indexOf(text) + offset);

export async function replace(document, old, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(positionOf(document, old), positionOf(document, old, old.length)),
    text,
  );
  await vscode.workspace.applyEdit(edit);
}

export const codesOf = (document) =>
  vscode.languages
    .getDiagnostics(document.uri)
    .map(({ code }) => (typeof code === 'object' ? code.value : code));

export const run = (command, ...args): Promise<never> =>
  Promise.resolve(vscode.commands.executeCommand(command, ...args));

export const actionsAt = (document, text) =>
  run(
    'vscode.executeCodeActionProvider',
    document.uri,
    document.lineAt(positionOf(document, text)).range,
    undefined,
    20,
  );

export async function closeAll() {
  await vscode.workspace.saveAll(false);
  await run('workbench.action.closeAllEditors');
}
