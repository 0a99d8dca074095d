// The entry point in a Node extension host.
import * as vscode from 'vscode';
import { activateWith } from './activate';
import { nodeThreads } from './jobs/node-threads';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, nodeThreads(vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').fsPath));
}
