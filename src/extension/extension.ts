import type * as vscode from 'vscode';
import { registerCodeActions } from './code-actions';
import { registerDiagnostics } from './diagnostics';
import { registerOpenPreview } from './preview/open';
import { registerPreviewEditor } from './preview/provider';
import { keepPreviewsAcrossRenames } from './preview/renames';

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    registerDiagnostics(),
    registerCodeActions(),
    registerPreviewEditor(context.extensionUri),
    registerOpenPreview(),
    keepPreviewsAcrossRenames(),
  );
}
