import * as vscode from 'vscode';
import type { FromPage } from '../../protocol';
import { ownerOf } from '../owner/owners';
import type { ViewMemory } from './memory';
import { Outbox } from './outbox';
import { loadPage } from './page';
import { Preview } from './preview';

export interface PreviewServices {
  extensionUri: vscode.Uri;
  memory: ViewMemory;
}

/** Those beside the text, and those of the custom editor. */
export const panels = new Set<PreviewPanel>();

/** A webview with the preview's page, which shows one document at a time. */
export class PreviewPanel {
  preview?: Preview;
  protected readonly outbox: Outbox;

  constructor(
    readonly tab: vscode.WebviewPanel,
    protected readonly services: PreviewServices,
  ) {
    this.outbox = new Outbox(tab.webview);
    panels.add(this);
    const subscriptions = vscode.Disposable.from(
      tab.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      tab.onDidChangeViewState(() => tab.visible || this.outbox.close()),
      tab.onDidDispose(() => {
        subscriptions.dispose();
        this.outbox.close();
        this.preview?.dispose();
        panels.delete(this);
      }),
    );
    loadPage(tab.webview, services.extensionUri);
  }

  show(document: vscode.TextDocument): void {
    this.preview?.dispose();
    this.preview = new Preview(ownerOf(document), this.outbox, this.services.memory);
    if (this.outbox.isOpen) this.preview.restore();
  }

  /** A hidden webview is destroyed, so one that is shown again starts from nothing. */
  protected onPageLoaded(): void {
    this.outbox.open();
    this.preview?.restore();
  }

  private receive({ file, message }: FromPage): void {
    if (message.type === 'ready') this.onPageLoaded();
    else if (message.type === 'keepView') this.services.memory.keepView(file, message.view);
    // What the user did to the file before must not reach this one.
    else if (file === this.preview?.file) void this.preview.receive(message);
  }
}
