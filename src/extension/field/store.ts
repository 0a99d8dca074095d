// Field solutions by their board's key: the last few in memory, and more on disk for every window.
import * as vscode from 'vscode';
import { once } from '../../core/memo';
import { Recent } from '../../core/recent';
import type { Solved } from '../../library/field';
import { joined, pack, unpack } from './packing';

export interface StoreBounds {
  files: number;
  bytes: number;
}

const ON_DISK: StoreBounds = { files: 500, bytes: 200e6 };
const IN_MEMORY = 8;
const DIGEST_BYTES = 32;

async function digest(...parts: Uint8Array[]): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', joined(parts)));
}

export class FieldStore {
  private readonly recent = new Recent<string, Solved>(IN_MEMORY);
  private readonly added = new vscode.EventEmitter<string>();
  /** Gives the board's key. */
  readonly onDidAdd = this.added.event;
  private readonly solverDigest = once(async () => digest(await vscode.workspace.fs.readFile(this.solver)));

  /**
   * Each file starts with a digest of its content and of the `solver`'s code. One that is damaged, or that another
   * build wrote, then counts as absent.
   */
  constructor(
    private readonly folder: vscode.Uri,
    private readonly solver: vscode.Uri,
    private readonly bounds: StoreBounds = ON_DISK,
  ) {}

  async get(key: string): Promise<Solved | undefined> {
    const solved = this.recent.get(key) ?? (await this.read(key).catch(() => undefined));
    return solved && this.recent.set(key, solved);
  }

  /** It can be had at once. A disk that is full or read-only costs only a new solution in another window. */
  add(solved: Solved): Promise<void> {
    this.recent.set(solved.key, solved);
    this.added.fire(solved.key);
    return this.write(solved).catch(() => undefined);
  }

  dispose(): void {
    this.added.dispose();
  }

  private async fileOf(key: string): Promise<vscode.Uri> {
    const name = Array.from(await digest(new TextEncoder().encode(key)), (byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return vscode.Uri.joinPath(this.folder, name.join(''));
  }

  private async read(key: string): Promise<Solved | undefined> {
    const bytes = await vscode.workspace.fs.readFile(await this.fileOf(key));
    const content = bytes.subarray(DIGEST_BYTES);
    const expected = await digest(await this.solverDigest(), content);
    const solved = expected.every((byte, at) => byte === bytes[at]) ? (unpack(content) as Solved) : undefined;
    return solved?.key === key ? solved : undefined;
  }

  private async write(solved: Solved): Promise<void> {
    const content = pack(solved);
    if (DIGEST_BYTES + content.length > this.bounds.bytes) return;
    const bytes = joined([await digest(await this.solverDigest(), content), content]);
    await vscode.workspace.fs.writeFile(await this.fileOf(solved.key), bytes);
    await this.dropOldest();
  }

  private async dropOldest(): Promise<void> {
    const { fs } = vscode.workspace;
    const uris = (await fs.readDirectory(this.folder)).map(([name]) =>
      vscode.Uri.joinPath(this.folder, name),
    );
    // Another window may be dropping the same files.
    const stats = await Promise.allSettled(uris.map(async (uri) => ({ uri, ...(await fs.stat(uri)) })));
    const files = stats.flatMap((stat) => (stat.status === 'fulfilled' ? stat.value : []));
    let total = 0;
    const excess = files
      .sort((a, b) => b.mtime - a.mtime)
      .filter(({ size }, newer) => (total += size) > this.bounds.bytes || newer >= this.bounds.files);
    await Promise.allSettled(excess.map(({ uri }) => fs.delete(uri)));
  }
}

/** The extension's one store. */
export let fieldStore: FieldStore;

export function startFieldStore({ globalStorageUri, extensionUri }: vscode.ExtensionContext): FieldStore {
  const { joinPath } = vscode.Uri;
  return (fieldStore = new FieldStore(
    joinPath(globalStorageUri, 'field-solutions'),
    joinPath(extensionUri, 'dist', 'worker.js'),
  ));
}
