import type * as vscode from 'vscode';
import { smallest } from '../../core/numeric';
import { describeMargin, describeRangeEnds, describeSize, describeSpec } from '../../formats/margins';
import type { Optimum } from '../../library';
import { verdictsOf } from '../../protocol';
import { withProgress } from '../commands';
import { engine } from '../jobs/engine';
import { notify } from '../notify';
import type { FileOwner } from '../owner/file-owner';
import { registerDesignCommand, solvedSubject, writeNewValues } from './command';

function tell({ specs, atRangeEnds }: Optimum): void {
  const unmet = specs.filter(({ isMet }) => !isMet);
  const listed = unmet.map((spec) => `${describeSpec(spec)} ${describeMargin(spec)}`).join('; ');
  if (unmet.length > 0)
    void notify(
      'warning',
      `The best design found does not meet every spec: ${listed}. ${describeRangeEnds(atRangeEnds)}`,
    );
  else
    void notify(
      'information',
      `Every spec is met, by ${describeSize(smallest(specs.map(({ margin }) => margin)))} or more.`,
    );
}

async function optimize(owner: FileOwner): Promise<void> {
  const plot = await owner.upToDate();
  const optimum = await withProgress('Optimising', async (options) =>
    engine.run('optimize', [await solvedSubject(owner, plot, options)], options),
  );
  if (!(await writeNewValues(owner, plot.subject, optimum.text))) return;
  // The text may have been edited during the run, so the verdict is that of the text as it now stands.
  const { outcome } = await owner.settled();
  const specs = outcome.kind === 'result' ? verdictsOf(outcome.result) : [];
  if (specs.length > 0) tell({ ...optimum, specs });
  else void notify('information', 'The text changed during the run, so the new values have no verdict yet.');
}

export function registerOptimize(): vscode.Disposable {
  return registerDesignCommand('wdn.optimize', 'Optimize', optimize);
}
