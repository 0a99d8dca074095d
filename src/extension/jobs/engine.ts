// The extension's one pool of workers.
import type * as vscode from 'vscode';
import { WorkerPool, type StartWorker } from './pool';

export let engine: WorkerPool;

export function startEngine(start: StartWorker): vscode.Disposable {
  return (engine = new WorkerPool(start));
}

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
