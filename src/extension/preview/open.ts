// Bringing up the preview beside the text, and keeping it on the file that the user is working on.
import * as vscode from 'vscode';
import type { PanelPlace } from '../../protocol';
import { registerDocumentCommand } from '../commands';
import { fileName, isStructure, visibleEditorOf } from '../documents';
import { isOn } from '../settings';
import { panels, type PreviewServices } from './panel';
import type { Preview } from './preview';
import { followingTabs, SIDE_VIEW_TYPE, SidePanel, sidePanels } from './side-panel';

let services: PreviewServices;

export function followingPanel(): SidePanel | undefined {
  return sidePanels().find(({ isLocked }) => !isLocked);
}

/** Where a preview is already, unless it would cover the text there. A third column is the last resort. */
function columnFor(document: vscode.TextDocument, panel: SidePanel | undefined): vscode.ViewColumn {
  const text = visibleEditorOf(document)?.viewColumn;
  const ofPreviews = [panel, ...sidePanels()].map((one) => one?.tab.viewColumn);
  const others = text ? vscode.window.tabGroups.all.map(({ viewColumn }) => viewColumn) : [];
  const columns = [...ofPreviews, ...others.filter((column) => column > text!), ...others];
  return columns.find((column) => column && column !== text) ?? vscode.ViewColumn.Beside;
}

export function openPreviewToSide(document: vscode.TextDocument): SidePanel {
  const known = sidePanels().find((one) => one.isLocked && one.isOn(document.uri)) ?? followingPanel();
  const viewColumn = columnFor(document, known);
  if (known && !known.tab.visible) known.tab.reveal(viewColumn, true);
  const panel =
    known ??
    new SidePanel(
      vscode.window.createWebviewPanel(SIDE_VIEW_TYPE, `Preview ${fileName(document.uri)}`, {
        viewColumn,
        preserveFocus: true,
      }),
      services,
      document.uri,
    );
  panel.turnTo(document);
  return panel;
}

/** A preview of the document that is in sight. If none is, one is brought up. */
export function openedPreviewOf(document: vscode.TextDocument): Preview {
  const inSight = [...panels].find(({ tab, preview }) => tab.visible && preview?.document === document);
  return (inSight ?? openPreviewToSide(document)).preview!;
}

/** The one in front, which is not one side of a comparison. */
export function activeStructure(): vscode.TextDocument | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor?.viewColumn && isStructure(editor.document) ? editor.document : undefined;
}

async function restore(tab: vscode.WebviewPanel, place: PanelPlace | undefined): Promise<void> {
  // A preview may have opened by itself before this one came back.
  if (!place?.file || (!place.isLocked && followingPanel())) return tab.dispose();
  const panel = new SidePanel(tab, services, vscode.Uri.parse(place.file), place.isLocked);
  const active = place.isLocked ? undefined : activeStructure();
  if (!(await panel.load(active?.uri ?? panel.uri))) tab.dispose();
}

/** VS Code closes a document some time after its last editor, and then no longer tells of its changes. */
async function keepOpen(panel: SidePanel, { uri, isUntitled }: vscode.TextDocument): Promise<void> {
  const isOpen =
    !isUntitled && (await Promise.resolve(vscode.workspace.openTextDocument(uri)).catch(() => false));
  if (!isOpen && panel.isOn(uri))
    panel.preview?.owner.fail(`${fileName(uri)} ${isUntitled ? 'is closed' : 'can no longer be read'}.`);
}

export function registerSidePreview(given: PreviewServices): vscode.Disposable {
  services = given;
  // Once for each document, so that a preview which the user closes stays closed.
  const seen = new WeakSet<vscode.TextDocument>();
  const follow = (): void => {
    const document = activeStructure();
    if (!document) return;
    const panel = followingPanel();
    if (panel) panel.turnTo(document);
    else if (isOn('preview.openAutomatically') && !seen.has(document) && followingTabs().length === 0)
      openPreviewToSide(document);
    if (isOn('preview.openAutomatically')) seen.add(document);
  };
  follow();

  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.workspace.onDidOpenTextDocument((document) => {
      // The name of an unsaved text is used again for the next one.
      if (document.isUntitled) services.memory.forget(document.uri.toString());
      // A text whose language is changed closes and opens again.
      if (document === activeStructure()) follow();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      for (const panel of sidePanels()) if (panel.isOn(document.uri)) void keepOpen(panel, document);
    }),
    vscode.window.registerWebviewPanelSerializer(SIDE_VIEW_TYPE, { deserializeWebviewPanel: restore }),
    registerDocumentCommand('wdn.openPreviewToSide', async (document) => void openPreviewToSide(document), {
      takesTouchstone: true,
    }),
  );
}
