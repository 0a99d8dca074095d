import { complex, decibels } from '../../src/core/complex';
import type { ParameterName } from '../../src/core/response/s-parameters';
import { hertz, significant, withPrefix } from '../../src/formats/quantities';
import type { Result } from '../../src/protocol';
import { element } from '../dom';
import { Plot } from '../plot/plot';
import { decibelRange } from '../plot/scale';
import type { Interval } from '../plot/series';
import { change, state } from '../state';
import { toggle } from '../toolkit';

const NAMES: ParameterName[] = ['s11', 's21', 's12', 's22'];

const plot = new Plot();
const toggles = NAMES.map((name) =>
  toggle(
    [element('span', { class: `swatch ${name}` }), name.toUpperCase()],
    `Show ${name.toUpperCase()}`,
    (isOn) => change({ traces: { ...state.traces, [name]: isOn } }),
  ),
);

export const magnitudeView = element(
  'div',
  {},
  element(
    'div',
    { class: 'bar', role: 'group', 'aria-label': 'Traces' },
    ...toggles.map(({ control }) => control),
  ),
  plot.root,
);

export function showMagnitude({ response }: Result): void {
  NAMES.forEach((name, index) => toggles[index].show(state.traces[name]));
  const x = response.frequency;
  const series = NAMES.filter((name) => state.traces[name]).map((name) => ({
    label: name.toUpperCase(),
    x,
    y: response[name].re.map((re, index) => decibels(complex(re, response[name].im[index]))),
    colour: name,
    dash: name.endsWith('2') ? [7, 5] : [],
  }));
  const range: Interval = x.length > 1 ? [x[0], x.at(-1)!] : [0.9 * x[0], 1.1 * x[0] || 1];
  plot.show(
    series,
    { title: 'Frequency (Hz)', range, tick: (value) => withPrefix(value, ''), readOut: hertz },
    {
      title: 'Magnitude (dB)',
      range: decibelRange(series),
      tick: (value) => significant(value, 6),
      readOut: (value) => `${value.toFixed(2)} dB`,
    },
  );
}
