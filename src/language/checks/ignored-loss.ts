import { hasLoss } from '../../core/structure';
import { replaceWith } from '../diagnostics';
import { spanOfSetting, type Check } from './check';

export const checkIgnoredLoss: Check = (reading, { structure, segments }, report) => {
  const { substrate, model } = structure;
  if (model !== 'digital' || !hasLoss(substrate)) return;
  if (!segments.some(({ line }) => line.kind === 'microstrip')) return;
  const losses = [substrate!.lossTangent > 0 && 'dielectric', substrate!.resistivity > 0 && 'conductor'];
  const message = `model digital is lossless, so it leaves out the substrate's ${losses.filter(Boolean).join(' and ')} loss.`;
  const statement =
    reading.settings.model === 'digital' ? reading.settings.statements.get('model') : undefined;
  if (statement)
    report.warning('loss-ignored', statement, message, replaceWith(statement.items[0], 'physical'));
  else report.warning('loss-ignored', spanOfSetting(reading, 'substrate', 'tand'), message);
};
