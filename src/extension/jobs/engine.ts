// The extension's one pool of workers.
import type * as vscode from 'vscode';
import type { Solved } from '../../library/field';
import { WorkerPool, type StartWorker } from './pool';

export let engine: WorkerPool;

export function startEngine(start: StartWorker, keep: (solved: Solved) => void): vscode.Disposable {
  return (engine = new WorkerPool(start, keep));
}
