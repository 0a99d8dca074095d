import type * as vscode from 'vscode';
import { describeYield } from '../../formats/yield-summary';
import { withProgress } from '../commands';
import { engine } from '../jobs/engine';
import { notify } from '../notify';
import { openedPreviewOf } from '../preview/open';
import { registerDesignCommand, solvedSubject } from './command';

export function registerYield(): vscode.Disposable {
  return registerDesignCommand('wdn.yield', 'Yield', async (owner) => {
    const plot = await owner.upToDate();
    openedPreviewOf(owner.document);
    const report = await withProgress('Running trials', async (options) =>
      engine.run('estimateYield', [await solvedSubject(owner, plot, options)], options),
    );
    if (!owner.showYield(plot.subject.text, report))
      void notify('information', `Before the file changed: ${describeYield(report).join(' ')}`);
  });
}
