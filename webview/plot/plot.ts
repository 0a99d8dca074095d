import type { ChartArea, InteractionItem, InteractionModeFunction, Plugin, ScaleOptions } from 'chart.js';
import {
  Chart,
  Interaction,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import { clamp } from '../../src/core/numeric';
import { element } from '../dom';
import { themeColour, themeValue } from '../theme';
import { rangeOf, tickOf, type Axis } from './axis';
import { sameAxes, sketchedTraces } from './fleeting';
import { pointsOf } from './points';
import { logarithmicTicks } from './scale';
import type { Series } from './series';
import { type Point } from './thinning';

Chart.register(LinearScale, LogarithmicScale, LineController, LineElement, PointElement, Tooltip);

declare module 'chart.js' {
  interface InteractionModeMap {
    nearestOfEach: InteractionModeFunction;
  }
}

/** Pixels. A trace whose data end farther from the pointer has nothing to say there. */
const FARTHEST_READ = 40;

// Chart.js's own "index" mode needs every trace to have the same points.
Interaction.modes.nearestOfEach = (chart, event) =>
  chart.getSortedVisibleDatasetMetas().flatMap(({ data, index: datasetIndex }): InteractionItem[] => {
    if (
      data.length === 0 ||
      event.x! < data[0].x - FARTHEST_READ ||
      event.x! > data.at(-1)!.x + FARTHEST_READ
    )
      return [];
    const distance = (index: number): number => Math.abs(data[index].x - event.x!);
    const index = data.reduce(
      (best, _, candidate) => (distance(candidate) < distance(best) ? candidate : best),
      0,
    );
    return [{ element: data[index], datasetIndex, index }];
  });

/** For drawing on a plot beside its traces. */
export interface Surface {
  context: CanvasRenderingContext2D;
  area: ChartArea;
  xOf(value: number): number;
  yOf(value: number): number;
}

export type Decoration = (surface: Surface) => void;

export interface Scene {
  series: readonly Series[];
  x: Axis;
  y: Axis;
  under?: Decoration[];
  over?: Decoration[];
  /** Whether the next scene is about to follow, so that the pointer need not find every point of this one. */
  isFleeting?: boolean;
}

function scaleOptions(axis: Axis): ScaleOptions<'linear' | 'logarithmic'> {
  const color = themeValue('axis-text');
  const [min, max] = rangeOf(axis);
  return {
    type: axis.isLogarithmic ? 'logarithmic' : 'linear',
    min,
    max,
    title: { display: true, text: axis.title, color, padding: 0 },
    ticks: {
      color,
      includeBounds: false,
      maxRotation: 0,
      autoSkipPadding: 12,
      stepSize: axis.unit === '°' && max - min > 200 ? 45 * Math.ceil((max - min) / 450) : undefined,
      callback: (value) => tickOf(axis, Number(value)),
    },
    afterBuildTicks(scale) {
      if (axis.isLogarithmic) scale.ticks = logarithmicTicks(min, max).map((value) => ({ value }));
    },
    grid: { color: themeValue('grid') },
    border: { color },
  } as ScaleOptions<'linear' | 'logarithmic'>;
}

/** A Chart.js line chart in the editor's colours. */
export class Plot {
  readonly canvas = element('canvas', { role: 'img', tabindex: '0' }) as HTMLCanvasElement;
  readonly root = element('div', { class: 'plot' }, this.canvas);
  scene?: Scene;
  private chart?: Chart<'line', Point[]>;

  get area(): ChartArea {
    return this.chart!.chartArea;
  }

  show(scene: Scene): void {
    const before = this.scene;
    const { series, x, y, under = [], isFleeting } = scene;
    this.scene = isFleeting ? { ...scene, under: [...under, sketchedTraces(scene)] } : scene;
    const ranges = [x, y].map((axis) =>
      rangeOf(axis)
        .map((end) => axis.readOut(end))
        .join(' to '),
    );
    this.canvas.ariaLabel = `${y.title} of ${series.map(({ label }) => label).join(', ')}, ${ranges.join(', ')}`;
    if (isFleeting && before?.isFleeting && sameAxes(before, scene)) this.chart!.draw();
    else this.rebuild(isFleeting ? { ...scene, series: [] } : scene);
  }

  private rebuild({ series, x, y }: Scene): void {
    Chart.defaults.font.family = themeValue('vscode-font-family');
    const chart = (this.chart ??= new Chart(this.canvas, {
      type: 'line',
      data: { datasets: [] as never[] },
      plugins: [this.decorations()],
    }));
    const columns = Math.max(400, this.root.clientWidth);
    chart.data.datasets = series.map((one, index) => ({
      // A later, dashed trace lies on top, so that it shows where it equals an earlier one.
      order: one.opacity < 1 ? 1 : -index,
      label: one.label,
      data: pointsOf(one, x, columns),
      borderColor: themeColour(one.colour, one.opacity),
      backgroundColor: themeColour(one.colour, one.opacity),
      borderDash: one.dash,
      borderWidth: one.width,
      borderJoinStyle: 'round',
      pointRadius: one.x.length === 1 ? 3 : 0,
    }));
    chart.options = {
      animation: false,
      parsing: false,
      normalized: true,
      maintainAspectRatio: false,
      layout: { padding: { top: 16, right: 6 } },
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
    chart.update();
  }

  /** The picture without the pointer's tooltip. */
  cleanCanvas(): HTMLCanvasElement {
    this.chart?.setActiveElements([]);
    this.chart?.tooltip?.setActiveElements([], { x: 0, y: 0 });
    this.chart?.update();
    return this.canvas;
  }

  private decorations(): Plugin<'line'> {
    const paint = (layer: 'under' | 'over', { ctx: context, chartArea: area, scales }: Chart): void => {
      // A new chart draws itself once before it has axes.
      if (!scales.x) return;
      const xOf = (value: number): number => clamp(scales.x.getPixelForValue(value), -1e5, 1e5);
      const yOf = (value: number): number => scales.y.getPixelForValue(value);
      for (const decorate of this.scene?.[layer] ?? []) {
        context.save();
        context.font = `11px ${Chart.defaults.font.family}`;
        context.beginPath();
        context.rect(
          area.left,
          layer === 'over' ? 0 : area.top,
          area.width + 6 * Number(layer === 'over'),
          layer === 'over' ? area.bottom : area.height,
        );
        context.clip();
        decorate({ context, area, xOf, yOf });
        context.restore();
      }
    };
    return {
      id: 'decorations',
      beforeDatasetsDraw: (chart) => paint('under', chart),
      afterDatasetsDraw: (chart) => paint('over', chart),
    };
  }
}
