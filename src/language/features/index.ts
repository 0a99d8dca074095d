import type { Compilation } from '../compile';
import { diagnosticsWithSpecs } from '../verdicts';
import { actions } from './actions';
import { boardParameterEdits } from './board-parameters';
import { complete } from './completion';
import { format } from './format';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { modelEdits } from './model-choice';
import { folds, outline } from './outline';
import { definition, references, rename } from './references';
import { sliders, valueEdits } from './tuning';

/** The editor features: a compiled text in, plain data out. */
export const FEATURES = {
  diagnostics: diagnosticsWithSpecs,
  namedFiles: ({ namedFiles }: Compilation) => namedFiles,
  actions,
  boardParameterEdits,
  complete,
  definition,
  folds,
  format,
  hover,
  inlayHints,
  modelEdits,
  outline,
  references,
  rename,
  sliders,
  valueEdits,
};
