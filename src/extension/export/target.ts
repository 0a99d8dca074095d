// Where an export goes. It never replaces the file that it is of, nor one which that names.
import * as vscode from 'vscode';
import { ROLES, type NamedFile } from '../../language/reading/named-files';
import { askOf } from '../ask-of';
import { fileName, isTouchstone } from '../documents';
import { demandAllowed, folderOf, resolvePath } from '../named-paths';
import { isSameFile } from '../same-file';

/** What `target` is to the source, if that names it. */
async function namedAs(
  source: vscode.Uri,
  named: NamedFile[],
  target: vscode.Uri,
): Promise<NamedFile | undefined> {
  const verdicts = await Promise.allSettled(
    named.map(async ({ path }) => {
      const uri = resolvePath(source, path);
      // The user has chosen the target, so Restricted Mode need not keep it from being looked at.
      if (uri.toString().toLowerCase() !== target.toString().toLowerCase()) await demandAllowed(uri);
      return isSameFile(target, uri);
    }),
  );
  return named[verdicts.findIndex((verdict) => verdict.status === 'fulfilled' && verdict.value)];
}

async function suggestedPlace(
  source: vscode.Uri,
  named: NamedFile[],
  ending: string,
): Promise<vscode.Uri | undefined> {
  const folder = folderOf(source);
  if (!folder) return undefined;
  const stem = fileName(source).replace(/\.[^.]*$/, '');
  const withSuffix = (suffix: string): vscode.Uri =>
    vscode.Uri.joinPath(folder, `${stem}${suffix}.${ending}`);
  // MATLAB runs a script only if its name could be a variable's.
  if (ending === 'm')
    return vscode.Uri.joinPath(folder, `${stem.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'wdn_')}.m`);
  if (isTouchstone(source) && ending.endsWith('p')) return withSuffix('-50ohm');
  return withSuffix((await namedAs(source, named, withSuffix(''))) ? '-model' : '');
}

/** Nothing where the user chooses none. */
export async function askForTarget(
  source: vscode.Uri,
  text: string,
  { title, kind, ending }: Record<'title' | 'kind' | 'ending', string>,
): Promise<vscode.Uri | undefined> {
  const named = isTouchstone(source) ? [] : await askOf({ text }, undefined, 'namedFiles');
  // The dialog asks before it lets a file be replaced.
  const target = await vscode.window.showSaveDialog({
    title,
    defaultUri: await suggestedPlace(source, named, ending),
    filters: { [kind]: [ending] },
    saveLabel: 'Export',
  });
  if (!target) return undefined;
  if (await isSameFile(target, source)) throw new Error('The export would replace the file itself.');
  const taken = await namedAs(source, named, target);
  if (taken)
    throw new Error(
      `The export would replace ${fileName(target)}, which is ${ROLES[taken.role]}. Choose another name.`,
    );
  return target;
}
