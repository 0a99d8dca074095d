import { groupDelays } from '../../src/core/response/measures';
import { withPrefix } from '../../src/formats/quantities';
import { calmRange } from '../plot/scale';
import { frequencyView, type Measure } from './frequency-view';

const measure: Measure = {
  values: (trace, frequency) => groupDelays(frequency, trace),
  axis: (series) => ({
    key: 'delay',
    title: 'Group delay (s)',
    unit: 's',
    automatic: calmRange(series, 1e-12),
    readOut: (value) => withPrefix(value, 's', 4),
  }),
};

export const delayView = frequencyView({ name: 'Delay', atFirst: ['s21'], measure: () => measure });
