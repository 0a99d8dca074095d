import * as vscode from 'vscode';
import type { OverlayStore } from '../overlay-store';
import { openPreviewToSide } from './open';
import { loadPage } from './page';
import { Preview } from './preview';
import { VIEW_TYPE } from './tabs';

const previews = new Set<Preview>();

export function previewsOf(document: vscode.TextDocument): Preview[] {
  return [...previews].filter((preview) => preview.document === document);
}

/** The document's previews, of which one is opened if there is none. */
export async function openedPreviewsOf(document: vscode.TextDocument): Promise<Preview[]> {
  if (previewsOf(document).length === 0) await openPreviewToSide(document.uri);
  return previewsOf(document);
}

export function registerPreviewEditor(extensionUri: vscode.Uri, overlays: OverlayStore): vscode.Disposable {
  const provider: vscode.CustomTextEditorProvider = {
    resolveCustomTextEditor(document, panel) {
      const preview = new Preview(document, panel, overlays);
      previews.add(preview);
      panel.onDidDispose(() => previews.delete(preview));
      loadPage(panel.webview, extensionUri);
    },
  };
  return vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider);
}
