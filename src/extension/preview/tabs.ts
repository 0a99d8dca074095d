import * as vscode from 'vscode';

export const VIEW_TYPE = 'wdn.preview';

export function uriOfTab({ input }: vscode.Tab): vscode.Uri | undefined {
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom
    ? input.uri
    : undefined;
}

export function isPreviewTab({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputCustom && input.viewType === VIEW_TYPE;
}

export function isTextTab({ input }: vscode.Tab, uri: vscode.Uri): boolean {
  return input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
}

/** A column other than the active one that has such a tab, or else the column beside the active one. */
export function otherColumnWith(isWanted: (tab: vscode.Tab) => boolean): vscode.ViewColumn {
  const group = vscode.window.tabGroups.all.find(({ tabs, isActive }) => !isActive && tabs.some(isWanted));
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}
