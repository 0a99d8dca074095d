import type * as vscode from 'vscode';
import { describeYield } from '../../formats/yield-summary';
import { withProgress } from '../commands';
import { fileName } from '../documents';
import { engine } from '../jobs/engine';
import { openedPreviewOf } from '../preview/open';
import { registerDesignCommand, solvedSubject, tellOf } from './command';

export function registerYield(): vscode.Disposable {
  return registerDesignCommand('wdn.yield', 'Yield', async (owner) => {
    const plot = await owner.upToDate();
    openedPreviewOf(owner.document);
    const report = await withProgress(`Running trials of ${fileName(owner.uri)}`, async (options) =>
      engine.run('estimateYield', [await solvedSubject(owner, plot, options)], options),
    );
    if (!owner.showYield(plot.subject.text, report))
      tellOf(owner, 'information', 'This is of the text before your last edits.', ...describeYield(report));
  });
}
