import type * as vscode from 'vscode';
import { registerCodeActions } from './editor/code-actions';
import { registerCompletion } from './editor/completion';
import { registerDiagnostics } from './editor/diagnostics';
import { registerEncodingDetection } from './editor/encoding';
import { registerExplain } from './editor/explain';
import { registerFigures } from './editor/figures';
import { registerFormatting } from './editor/formatting';
import { registerNavigation } from './editor/navigation';
import { registerNewStructure } from './new-structure';
import { registerOpenPreview } from './preview/open';
import { registerPreviewEditor } from './preview/provider';
import { keepPreviewsAcrossRenames } from './preview/renames';

export function activate({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  subscriptions.push(
    registerEncodingDetection(),
    registerDiagnostics(),
    registerExplain(extensionUri),
    registerCodeActions(),
    registerCompletion(),
    registerFigures(),
    registerNavigation(),
    registerFormatting(),
    registerPreviewEditor(extensionUri),
    registerOpenPreview(),
    keepPreviewsAcrossRenames(),
    registerNewStructure(extensionUri),
  );
}
