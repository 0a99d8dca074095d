import {
  Chart,
  Interaction,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js';
import type { InteractionItem, InteractionModeFunction, ScaleOptions } from 'chart.js';
import { element } from '../dom';
import { themeValue } from '../theme';
import { decimate, type Interval, type Point, type Series } from './series';

Chart.register(LinearScale, LineController, LineElement, PointElement, Tooltip);

declare module 'chart.js' {
  interface InteractionModeMap {
    nearestOfEach: InteractionModeFunction;
  }
}

// Chart.js's own "index" mode needs every trace to have the same points.
Interaction.modes.nearestOfEach = (chart, event) =>
  chart.getSortedVisibleDatasetMetas().flatMap(({ data, index: datasetIndex }): InteractionItem[] => {
    const distance = (index: number): number => Math.abs(data[index].x - event.x!);
    const index = data.reduce(
      (best, _, candidate) => (distance(candidate) < distance(best) ? candidate : best),
      0,
    );
    return data.length > 0 ? [{ element: data[index], datasetIndex, index }] : [];
  });

export interface Axis {
  title: string;
  range: Interval;
  tick(value: number): string;
  readOut(value: number): string;
}

function scaleOptions({ title, range, tick }: Axis): ScaleOptions<'linear'> {
  const color = themeValue('axis-text');
  return {
    type: 'linear',
    min: range[0],
    max: range[1],
    title: { display: true, text: title, color },
    ticks: { color, includeBounds: false, maxRotation: 0, callback: (value) => tick(Number(value)) },
    grid: { color: themeValue('grid') },
    border: { color },
  };
}

/** A Chart.js line chart in the editor's colours. */
export class Plot {
  private readonly canvas = element('canvas', { role: 'img' }) as HTMLCanvasElement;
  readonly root = element('div', { class: 'plot' }, this.canvas);
  private chart?: Chart<'line', Point[]>;

  show(series: readonly Series[], x: Axis, y: Axis): void {
    Chart.defaults.font.family = themeValue('vscode-font-family');
    const chart = (this.chart ??= new Chart(this.canvas, {
      type: 'line',
      data: { datasets: [] as never[] },
    }));
    const columns = Math.max(400, this.root.clientWidth);
    const columnOf = (value: number): number =>
      Math.floor((columns * (value - x.range[0])) / (x.range[1] - x.range[0]));
    chart.data.datasets = series.map((one, index) => ({
      // A later, dashed trace lies on top, so that it shows where it equals an earlier one.
      order: -index,
      label: one.label,
      data: decimate(one, columnOf),
      borderColor: themeValue(one.colour),
      backgroundColor: themeValue(one.colour),
      borderDash: one.dash,
      borderWidth: 2,
      pointRadius: one.x.length === 1 ? 3 : 0,
    }));
    chart.options = {
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearestOfEach', intersect: false },
      scales: { x: scaleOptions(x), y: scaleOptions(y) },
      plugins: {
        tooltip: {
          position: 'nearest',
          itemSort: (a, b) => a.datasetIndex - b.datasetIndex,
          backgroundColor: themeValue('vscode-editorHoverWidget-background'),
          borderColor: themeValue('vscode-editorHoverWidget-border'),
          borderWidth: 1,
          titleColor: themeValue('vscode-editorHoverWidget-foreground'),
          bodyColor: themeValue('vscode-editorHoverWidget-foreground'),
          callbacks: {
            title: ([first]) => x.readOut(first.parsed.x!),
            label: ({ dataset, parsed }) => `${dataset.label}: ${y.readOut(parsed.y!)}`,
          },
        },
      },
    };
    this.canvas.ariaLabel = `${y.title} of ${series.map(({ label }) => label).join(', ')}`;
    chart.update();
  }
}
