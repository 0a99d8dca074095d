import * as vscode from 'vscode';
import { ENDINGS, type FileFormat } from '../formats/endings';
import { ROLES, type NamedFile } from '../language/reading/named-files';
import { askOf } from './ask-of';
import { registerDocumentCommand, withProgress } from './commands';
import { fileName, isTouchstone } from './documents';
import { fileStore } from './file-store';
import { engine } from './jobs/engine';
import { notify } from './notify';
import { demandAllowed, resolvePath } from './named-paths';
import { openedPreviewOf } from './preview/open';
import { isSameFile } from './same-file';

interface Choice extends vscode.QuickPickItem {
  format: FileFormat | 'png';
  testStrip?: boolean;
}

const OF_RESPONSE: Choice[] = [
  { format: 'touchstone', label: 'Touchstone', description: 'the S-parameters, for other RF tools' },
  { format: 'csv', label: 'CSV', description: 'the S-parameters, for a spreadsheet' },
  { format: 'png', label: 'Plot as PNG', description: 'as the preview shows it' },
];

const OF_COPPER: Choice[] = [
  { format: 'kicad', label: 'KiCad footprint', description: 'to place on a board of your own' },
  { format: 'gerber', label: 'Gerber and drill', description: 'a board with SMA connectors, ready to order' },
  {
    format: 'gerber',
    testStrip: true,
    label: 'Gerber with a test strip',
    description: 'the same, with a stub that tells εr',
  },
  { format: 'dxf', label: 'DXF', description: 'the outlines and holes, for CAD' },
  { format: 'openems', label: 'openEMS script', description: 'to check it in another field solver' },
  { format: 'svg', label: 'Layout as SVG', description: 'at true scale, for etching' },
  {
    format: 'geometry',
    label: 'Geometry as JSON',
    description: 'the copper, holes and ports, for a program',
  },
];

const OF_POLYNOMIALS: Choice[] = [
  { format: 'matlab', label: 'MATLAB script', description: 'plots the polynomials, in Octave too' },
  { format: 'python', label: 'Python script', description: 'plots the polynomials, with Matplotlib' },
];

async function contentOf(document: vscode.TextDocument, { format, testStrip }: Choice): Promise<Uint8Array> {
  const { uri } = document;
  if (format !== 'png') {
    const subject = isTouchstone(uri) ? document.getText() : await fileStore.subjectOf(document);
    const { bytes, caveat } = await withProgress('Exporting', (options) =>
      engine.run('exportFile', [subject, fileName(uri), format, isTouchstone(uri), testStrip], options),
    );
    if (caveat) void notify('warning', caveat);
    return bytes;
  }
  const png = await openedPreviewOf(document).image();
  if (!png) throw new Error('There is no plot to export. Mend the errors in the file first.');
  return png;
}

async function filesNamedBy(document: vscode.TextDocument): Promise<NamedFile[]> {
  return isTouchstone(document.uri) ? [] : askOf(document.getText(), undefined, 'namedFiles');
}

/** What `target` is to the document, if that names it. */
async function namedAs(document: vscode.TextDocument, target: vscode.Uri): Promise<NamedFile | undefined> {
  const named = await filesNamedBy(document);
  const verdicts = await Promise.allSettled(
    named.map(async ({ path }) => {
      const uri = resolvePath(document, path);
      // The user has chosen the target, so Restricted Mode need not keep it from being looked at.
      if (uri.toString().toLowerCase() !== target.toString().toLowerCase()) await demandAllowed(uri);
      return isSameFile(target, uri);
    }),
  );
  return named[verdicts.findIndex((verdict) => verdict.status === 'fulfilled' && verdict.value)];
}

async function suggestedPlace(
  document: vscode.TextDocument,
  ending: string,
): Promise<vscode.Uri | undefined> {
  const { uri, isUntitled } = document;
  const folder = isUntitled ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(uri, '..');
  if (!folder) return undefined;
  const stem = fileName(uri).replace(/\.[^.]*$/, '');
  const named = (suffix: string): vscode.Uri => vscode.Uri.joinPath(folder, `${stem}${suffix}.${ending}`);
  if (isTouchstone(uri) && ending.endsWith('p')) return named('-50ohm');
  return named((await namedAs(document, named(''))) ? '-model' : '');
}

async function exportFrom(document: vscode.TextDocument): Promise<void> {
  const choices = isTouchstone(document.uri)
    ? OF_RESPONSE
    : [...OF_RESPONSE, ...OF_COPPER, ...OF_POLYNOMIALS];
  // When the palette closes, the preview takes the focus back, which would close this list too.
  const choice = await vscode.window.showQuickPick(choices, {
    placeHolder: 'What to export',
    ignoreFocusOut: true,
  });
  if (!choice) return;
  const content = await contentOf(document, choice);
  const isOnePort =
    /\.s1p$/i.test(document.uri.path) || (await filesNamedBy(document)).some(({ role }) => role === 'load');
  const ending =
    choice.format === 'touchstone' && isOnePort ? 's1p' : { ...ENDINGS, png: 'png' }[choice.format];
  // The dialog asks before it lets a file be replaced.
  const target = await vscode.window.showSaveDialog({
    defaultUri: await suggestedPlace(document, ending),
    filters: { [choice.label]: [ending] },
    saveLabel: 'Export',
  });
  if (!target) return;
  if (await isSameFile(target, document.uri)) throw new Error('The export would replace the file itself.');
  const named = await namedAs(document, target);
  if (named)
    throw new Error(
      `The export would replace ${fileName(target)}, which is ${ROLES[named.role]}. Choose another name.`,
    );
  await vscode.workspace.fs.writeFile(target, content);
  vscode.window.setStatusBarMessage(`Exported ${fileName(target)}`, 5000);
}

export function registerExport(): vscode.Disposable {
  return registerDocumentCommand('wdn.export', exportFrom, { takesTouchstone: true });
}
