import * as vscode from 'vscode';
import { polynomials, preview } from '../../library/preview';
import { STARTER, type Outcome, type ToExtension, type ToWebview } from '../../protocol';
import { fileName } from '../documents';
import { isOn, onDidChange, turn } from '../settings';
import { reveal } from './reveal';
import { onPreviewDue } from './triggers';

/** Keeps one webview up to date with one document. */
export class Preview {
  private latest?: Outcome;
  private lastGood?: { text: string; outcome: Outcome };

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly panel: vscode.WebviewPanel,
  ) {
    const subscriptions = vscode.Disposable.from(
      onPreviewDue(document, () => this.refresh()),
      onDidChange('preview.live', () => this.postLive()),
      panel.webview.onDidReceiveMessage((message: ToExtension) => this.receive(message)),
      panel.onDidDispose(() => subscriptions.dispose()),
    );
  }

  private refresh(): void {
    const text = this.document.getText();
    this.latest = preview(text, fileName(this.document.uri));
    if (this.latest.kind === 'result') this.lastGood = { text, outcome: this.latest };
    if (this.latest.kind === 'empty') this.lastGood = undefined;
    this.post({ type: 'outcome', outcome: this.latest });
  }

  /** A hidden webview is destroyed, so one that is shown again starts from nothing. */
  private restore(): void {
    this.postLive();
    if (!this.latest) return this.refresh();
    if (this.lastGood) this.post({ type: 'outcome', outcome: this.lastGood.outcome });
    if (this.latest.kind !== 'result') this.post({ type: 'outcome', outcome: this.latest });
  }

  private async receive(message: ToExtension): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.restore();
      case 'setLive':
        return turn('preview.live', message.isLive);
      case 'reveal':
        return reveal(this.document, message.line, message.column);
      case 'insertStarter':
        return this.insertStarter();
      case 'wantPolynomials':
        if (this.lastGood) this.post({ type: 'polynomials', expansion: polynomials(this.lastGood.text) });
    }
  }

  private async insertStarter(): Promise<void> {
    const edit = new vscode.WorkspaceEdit();
    edit.insert(
      this.document.uri,
      new vscode.Position(this.document.lineCount, 0),
      starterFor(this.document.getText()),
    );
    if (await vscode.workspace.applyEdit(edit)) this.refresh();
  }

  private postLive(): void {
    this.post({ type: 'live', isLive: isOn('preview.live') });
  }

  private post(message: ToWebview): void {
    void this.panel.webview.postMessage(message);
  }
}

/** The starter without the settings that the text already has. */
function starterFor(text: string): string {
  const isSet = (line: string): boolean =>
    ['substrate', 'sweep'].some(
      (keyword) => line.startsWith(keyword) && new RegExp(`^\\s*${keyword}\\b`, 'im').test(text),
    );
  const lines = STARTER.split('\n').filter((line) => !isSet(line));
  return (/(^|\n)$/.test(text) ? '' : '\n') + lines.join('\n');
}
