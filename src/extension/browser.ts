// The entry point in a browser's extension host, as on vscode.dev.
import * as vscode from 'vscode';
import { once } from '../core/memo';
import { activateWith } from './activate';
import type { JobReply, JobRequest } from './jobs/messages';

declare class Worker {
  constructor(address: string);
  onmessage: (event: { data: JobReply }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(request: JobRequest, moved: ArrayBuffer[]): void;
  terminate(): void;
}

export function activate(context: vscode.ExtensionContext): void {
  // The extension's files may lie at an address from which no worker can start, but a blob always serves.
  const address = once(async () => {
    const script = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker-browser.js'),
    );
    return URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  });
  activateWith(context, async (onReply, onDeath) => {
    const worker = new Worker(await address());
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = ({ message }) => onDeath(message ?? 'its worker failed');
    return { post: (request, moved) => worker.postMessage(request, moved), stop: () => worker.terminate() };
  });
}
