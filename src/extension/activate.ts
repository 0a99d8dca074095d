import type * as vscode from 'vscode';
import { registerNewFilter } from './design/new-filter';
import { registerOptimize } from './design/optimize';
import { registerYield } from './design/yield';
import { registerCodeActions } from './editor/code-actions';
import { registerCompletion } from './editor/completion';
import { registerDiagnostics } from './editor/diagnostics';
import { registerEncodingDetection } from './editor/encoding';
import { registerFormatting } from './editor/formatting';
import { registerHover } from './editor/hover';
import { registerInlayHints } from './editor/inlay-hints';
import { registerManual } from './editor/manual';
import { registerNavigation } from './editor/navigation';
import { registerExport } from './export';
import { startEngine } from './jobs/engine';
import type { StartWorker } from './jobs/pool';
import { registerNewStructure } from './new-structure';
import { OverlayStore } from './overlay-store';
import { keepPreviewsAcrossFirstSave } from './preview/first-save';
import { registerOpenPreview } from './preview/open';
import { registerPreviewEditor } from './preview/provider';
import { keepPreviewsAcrossRenames } from './preview/renames';

export function activateWith(
  { subscriptions, extensionUri, globalState }: vscode.ExtensionContext,
  startWorker: StartWorker,
): void {
  const overlays = new OverlayStore();
  subscriptions.push(
    startEngine(startWorker),
    overlays,
    registerEncodingDetection(),
    registerDiagnostics(overlays),
    registerManual(extensionUri),
    registerCodeActions(),
    registerCompletion(),
    registerHover(),
    registerInlayHints(),
    registerNavigation(),
    registerFormatting(),
    registerPreviewEditor(extensionUri, overlays),
    registerOpenPreview(),
    keepPreviewsAcrossRenames(),
    keepPreviewsAcrossFirstSave(),
    registerNewStructure(extensionUri),
    registerExport(),
    registerOptimize(),
    registerYield(),
    registerNewFilter(globalState),
  );
}
