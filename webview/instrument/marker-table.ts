import { hertz } from '../../src/formats/quantities';
import { typedNumber, usualScale } from '../../src/formats/typed-number';
import { element, showChildren } from '../dom';
import type { Series } from '../plot/series';
import { shown } from '../shown';
import { change, state } from '../state';
import { button, textField, type Control } from '../toolkit';
import { removeMarker, setMarker } from './markers';

/** One trace, as the table reads it. */
export interface Column {
  label: string;
  /** Nothing where the trace has no data. */
  read(frequency: number): string | undefined;
  difference?(frequency: number, reference: number): string | undefined;
  /** The part in view, in which to look for a minimum or a maximum. Absent for a trace that is not the result's own. */
  searched?: Pick<Series, 'x' | 'y'>;
}

interface Row {
  root: HTMLElement;
  cells: HTMLElement[];
  field: Control<{ text: string }>;
}

function markerRow(index: number, columns: number): Row {
  const name = `M${index + 1}`;
  const field = textField(`Frequency of marker ${index + 1}`, (text) => {
    const frequency = typedNumber(text, 'Hz', usualScale(shown.result!.response.frequency.at(-1)!));
    if (frequency === undefined || frequency < 0) return false;
    setMarker(index, frequency);
    return true;
  });
  const cells = Array.from({ length: columns }, () => element('td'));
  const remove = button('×', `Remove marker ${index + 1}`, () => removeMarker(index));
  const root = element(
    'tr',
    {},
    element('th', { scope: 'row' }, name),
    element('td', {}, field.root),
    ...cells,
    element('td', {}, remove),
  );
  root.addEventListener('focusin', () => state.activeMarker !== index && change({ activeMarker: index }));
  return { root, cells, field };
}

/** Each marker's values, and the active one's difference from the first. Its rows stay, so that they keep the focus. */
export class MarkerTable {
  private readonly head = element('tr');
  private readonly body = element('tbody');
  private readonly difference = element('tr');
  readonly root = element(
    'div',
    { class: 'scrolls markers' },
    element('table', { 'aria-label': 'Markers' }, element('thead', {}, this.head), this.body),
  );
  private columns: Column[] = [];
  private rows: Row[] = [];

  show(columns: Column[]): void {
    const { markers, activeMarker } = state;
    const layoutOf = (all: Column[]): string => JSON.stringify(all.map(({ label }) => label));
    if (layoutOf(columns) !== layoutOf(this.columns) || this.head.children.length === 0)
      this.rebuild(columns);
    this.columns = columns;
    this.root.hidden = markers.length === 0;
    this.rows = markers.map((_, index) => this.rows[index] ?? markerRow(index, columns.length));
    this.rows.forEach(({ root, cells, field }, index) => {
      root.classList.toggle('active', index === activeMarker);
      field.show({ text: hertz(markers[index], 7) });
      cells.forEach((cell, column) => (cell.textContent = columns[column].read(markers[index]) ?? '–'));
    });

    const other = Math.max(1, activeMarker);
    if (markers.length > 1) {
      const differences = columns.map((column) => column.difference?.(markers[other], markers[0]) ?? '');
      const cells = [hertz(markers[other] - markers[0], 6), ...differences].map((text) =>
        element('td', {}, text),
      );
      this.difference.replaceChildren(element('th', { scope: 'row' }, `M${other + 1} − M1`), ...cells);
    }
    showChildren(this.body, [
      ...this.rows.map(({ root }) => root),
      ...(markers.length > 1 ? [this.difference] : []),
    ]);
  }

  private rebuild(columns: Column[]): void {
    this.rows = [];
    const headings = columns.map(({ label, searched }, index) => {
      const jump = (word: string, sign: number): HTMLElement =>
        button(word, `Move the active marker to the ${word}imum of ${label} in view`, () =>
          this.jump(index, sign),
        );
      return element('th', { scope: 'col' }, label, ...(searched ? [jump('min', -1), jump('max', 1)] : []));
    });
    this.head.replaceChildren(
      ...['Marker', 'Frequency'].map((text) => element('th', { scope: 'col' }, text)),
      ...headings,
      element('td'),
    );
  }

  private jump(column: number, sign: number): void {
    const { x, y } = this.columns[column].searched!;
    const best = y.reduce((at, value, index) => (sign * value > sign * y[at] ? index : at), 0);
    if (x.length > 0) setMarker(state.activeMarker, x[best]);
  }
}
