import * as vscode from 'vscode';
import type { OverlayStore } from '../overlay-store';
import { openPreviewToSide } from './open';
import { loadPage } from './page';
import { Preview } from './preview';
import { until, VIEW_TYPE } from './tabs';

const previews = new Set<Preview>();

export function previewsOf(document: vscode.TextDocument): Preview[] {
  return [...previews].filter((preview) => preview.document === document);
}

/** The document's previews that are in sight. If none is, one is brought up. */
export async function openedPreviewsOf(document: vscode.TextDocument): Promise<Preview[]> {
  await openPreviewToSide(document.uri);
  await until(() => previewsOf(document).some(({ isVisible }) => isVisible));
  return previewsOf(document).filter(({ isVisible }) => isVisible);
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
