import * as vscode from 'vscode';
import { loadPage } from './page';
import { Preview } from './preview';
import { VIEW_TYPE } from './tabs';

export function registerPreviewEditor(extensionUri: vscode.Uri): vscode.Disposable {
  const provider: vscode.CustomTextEditorProvider = {
    resolveCustomTextEditor(document, panel) {
      new Preview(document, panel);
      loadPage(panel.webview, extensionUri);
    },
  };
  return vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider);
}
