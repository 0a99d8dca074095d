import { significant, withPrefix } from '../../src/formats/quantities';
import { typedNumber, typedOnAxis } from '../../src/formats/typed-number';
import { element, note, type Child } from '../dom';
import { change, state } from '../state';
import { button, textField, type Control } from '../toolkit';
import { isSet, limitsOf, rangeOf, setLimits } from './axis';
import { GESTURE_HELP, resetZoom, zoomBy } from './gestures';
import type { Plot } from './plot';
import { resetButton } from './reset-button';
import { takesPrefix } from './ticks';

function limitField(plot: Plot, which: 'x' | 'y', end: 0 | 1, name: string): Control<void> {
  const field = textField(name, (text) => {
    const axis = plot.scene![which];
    const typed = takesPrefix(axis.unit)
      ? typedOnAxis(text, axis.unit, Math.max(...axis.automatic.map(Math.abs)))
      : typedNumber(text, axis.unit);
    const value = text.trim() === '' ? null : typed;
    if (value === undefined) return false;
    const limits = limitsOf(axis).with(end, value);
    // A limit past the other one frees the other.
    if (!limits.includes(null) && limits[0]! >= limits[1]!) limits[1 - end] = null;
    setLimits(axis, [limits[0], limits[1]]);
    return true;
  });
  return {
    root: field.root,
    show() {
      const axis = plot.scene![which];
      const written = (value: number, digits: number): string =>
        takesPrefix(axis.unit)
          ? withPrefix(value, axis.unit, digits)
          : `${significant(value, digits)} ${axis.unit}`.trim();
      const limit = limitsOf(axis)[end];
      field.show({
        text: limit === null ? '' : written(limit, 6),
        placeholder: written(rangeOf(axis)[end], 3),
      });
    },
  };
}

/** A button for a plot's bar, the panel of typed limits that it opens, and Reset in the plot's corner. */
export class AxisControls {
  readonly opener = button('Axes', 'Zoom, and type the limits of the axes', () =>
    change({ showsAxes: !state.showsAxes }),
  );
  private readonly reset: Control<boolean>;
  readonly panel: HTMLElement;
  private readonly fields: Control<void>[];

  constructor(
    private readonly plot: Plot,
    ...extras: Child[]
  ) {
    this.reset = resetButton(plot.root, plot.canvas, 'Let the axes follow the data again', () =>
      resetZoom(plot),
    );
    this.fields = [
      limitField(plot, 'x', 0, 'Left limit'),
      limitField(plot, 'x', 1, 'Right limit'),
      limitField(plot, 'y', 0, 'Lower limit'),
      limitField(plot, 'y', 1, 'Upper limit'),
    ];
    const [left, right, lower, upper] = this.fields.map(({ root }) => root);
    const zooms = [
      button('+', 'Zoom in', () => zoomBy(plot, 0.5)),
      button('−', 'Zoom out', () => zoomBy(plot, 2)),
    ];
    const row = (...children: Child[]): HTMLElement => element('span', { class: 'bar' }, ...children);
    this.panel = element(
      'div',
      { class: 'axes', role: 'group', 'aria-label': 'Axes' },
      row(row('x', left, 'to', right, ...zooms, ...extras), row('y', lower, 'to', upper)),
      note(GESTURE_HELP),
    );
  }

  show(): void {
    const { x, y } = this.plot.scene!;
    this.reset.show(isSet(x) || isSet(y));
    this.opener.setAttribute('aria-expanded', String(state.showsAxes));
    this.panel.hidden = !state.showsAxes;
    if (state.showsAxes) this.fields.forEach((field) => field.show());
  }
}
