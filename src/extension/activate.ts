import type * as vscode from 'vscode';
import { registerNewFilter } from './design/new-filter';
import { registerOptimize } from './design/optimize';
import { registerFit } from './design/fit';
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
import { registerExport } from './export/command';
import { showSolvesInStatusBar } from './field/solve';
import { startFieldStore } from './field/store';
import { startEngine } from './jobs/engine';
import type { StartWorker } from './jobs/pool';
import { registerNewStructure } from './new-structure';
import { startFileStore } from './file-store';
import { startOwners } from './owner/owners';
import { registerPreviewEditor } from './preview/custom-editor';
import { ViewMemory } from './preview/memory';
import { keepPreviewsAcrossMoves } from './preview/moves';
import { registerSidePreview } from './preview/open';
import { keepCustomEditorsAcrossRenames } from './preview/renames';
import { registerSideCommands } from './preview/side-commands';

export function activateWith(context: vscode.ExtensionContext, startWorker: StartWorker): void {
  const { subscriptions, extensionUri, globalState, workspaceState } = context;
  const solutions = startFieldStore(context);
  const services = { extensionUri, memory: new ViewMemory(workspaceState) };
  subscriptions.push(
    solutions,
    startEngine(startWorker, (solved) => void solutions.add(solved)),
    startFileStore(),
    startOwners(services.memory),
    showSolvesInStatusBar(),
    registerEncodingDetection(),
    registerDiagnostics(),
    registerManual(extensionUri),
    registerCodeActions(),
    registerCompletion(),
    registerHover(),
    registerInlayHints(),
    registerNavigation(),
    registerFormatting(),
    registerPreviewEditor(services),
    keepCustomEditorsAcrossRenames(),
    registerSidePreview(services),
    registerSideCommands(),
    keepPreviewsAcrossMoves(services.memory),
    registerNewStructure(extensionUri),
    registerExport(),
    registerOptimize(),
    registerYield(),
    registerFit(),
    registerNewFilter(extensionUri, globalState),
  );
}
