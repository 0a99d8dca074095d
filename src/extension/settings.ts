import * as vscode from 'vscode';

export type Setting = 'inlayHints' | 'preview.live' | 'preview.openAutomatically';

export function isOn(setting: Setting): boolean {
  return vscode.workspace.getConfiguration('wdn').get<boolean>(setting) === true;
}

/** Writes to the workspace where it has its own value, since that would hide the user's. */
export function turn(setting: Setting, on: boolean): Thenable<void> {
  const configuration = vscode.workspace.getConfiguration('wdn');
  const { Workspace, Global } = vscode.ConfigurationTarget;
  const isInWorkspace = configuration.inspect(setting)?.workspaceValue !== undefined;
  return configuration.update(setting, on, isInWorkspace ? Workspace : Global);
}

export function onDidChange(setting: Setting, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(`wdn.${setting}`)) listener();
  });
}
