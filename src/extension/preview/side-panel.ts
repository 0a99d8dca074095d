import * as vscode from 'vscode';
import { fileName } from '../documents';
import { panels, PreviewPanel, type PreviewServices } from './panel';

export const SIDE_VIEW_TYPE = 'wdn.sidePreview';

export function sidePanels(): SidePanel[] {
  return [...panels].filter((panel) => panel instanceof SidePanel);
}

export function activeSidePanel(): SidePanel | undefined {
  return sidePanels().find(({ tab }) => tab.active);
}

/** Of previews that are not locked. One that has waited behind another tab since the last window is no panel yet. */
export function followingTabs(): vscode.Tab[] {
  const isFollowing = ({ input, label }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputWebview &&
    input.viewType.endsWith(SIDE_VIEW_TYPE) &&
    !label.startsWith('[');
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(isFollowing);
}

/** The preview beside the text. Unless it is locked, it is turned to each structure that the user turns to. */
export class SidePanel extends PreviewPanel {
  /** Counts the files asked for, so that one which is slow to open cannot replace a later one. */
  private turns = 0;

  constructor(
    tab: vscode.WebviewPanel,
    services: PreviewServices,
    public uri: vscode.Uri,
    public isLocked: boolean = false,
  ) {
    super(tab, services);
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(services.extensionUri, 'media', `preview-${theme}.svg`);
    tab.iconPath = { light: icon('light'), dark: icon('dark') };
    tab.onDidChangeViewState(() => this.label());
  }

  isOn(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  override show(document: vscode.TextDocument): void {
    this.turns++;
    this.uri = document.uri;
    super.show(document);
    this.label();
  }

  turnTo(document: vscode.TextDocument): void {
    if (this.preview?.file !== document.uri.toString()) this.show(document);
  }

  /** For a file that need not be open in an editor. Returns whether it is still there. */
  async load(uri: vscode.Uri): Promise<boolean> {
    const turn = ++this.turns;
    this.uri = uri;
    const document = await Promise.resolve(vscode.workspace.openTextDocument(uri)).catch(() => undefined);
    if (turn !== this.turns || !panels.has(this)) return true;
    if (document) this.show(document);
    return document !== undefined;
  }

  lock(isLocked: boolean): void {
    this.isLocked = isLocked;
    this.label();
  }

  protected override onPageLoaded(): void {
    super.onPageLoaded();
    this.label();
  }

  private label(): void {
    const { tab, uri, isLocked } = this;
    tab.title = `${isLocked ? '[Preview]' : 'Preview'} ${fileName(uri)}`;
    this.outbox.post({ type: 'place', place: { file: uri.toString(), isLocked } });
    if (tab.active) void vscode.commands.executeCommand('setContext', 'wdn.previewIsLocked', isLocked);
  }
}
