// A plot as a picture for a report.
import { inPrintColours, themeValue } from '../theme';
import type { Series, Stroke } from './series';
import { applyStroke, drawSymbols } from './stroke';

export interface Figure {
  /** The canvas has `scale` pixels for each of `width` and `height`. */
  paint(width: number, height: number, scale: number): HTMLCanvasElement;
  /** What the view says beside its plot. */
  caption?: string;
  /** What gave the curves, where that is not the result's model. */
  source?: string;
  traces: readonly (Stroke & Pick<Series, 'label'>)[];
  /** Each marker's name and frequency, and what it reads on each trace. */
  markers: { name: string; frequency: string; values: string[] }[];
}

/** Pixels, before they are scaled. */
const PLOT = { width: 860, height: 480 };
const MARGIN = 20;
const ROW = 20;
const SCALE = 2;

/** One row a trace, which is its legend too, and one column a marker. */
function drawTable(context: CanvasRenderingContext2D, { traces, markers }: Figure, top: number): void {
  const widthOf = (texts: string[]): number =>
    20 + Math.max(0, ...texts.map((text) => context.measureText(text).width));
  const columnWidth = Math.min(
    widthOf(markers.flatMap(({ frequency, values }) => [frequency, ...values])),
    (0.8 * PLOT.width) / markers.length,
  );
  const labels = Math.min(
    widthOf(traces.map(({ label }) => label)),
    PLOT.width - 34 - columnWidth * markers.length,
  );
  const write = (text: string, column: number, row: number): void => {
    context.fillStyle = themeValue('axis-text');
    context.textAlign = column < 0 ? 'left' : 'right';
    const x = MARGIN + 34 + (column < 0 ? 0 : labels + columnWidth * (column + 1));
    context.fillText(text, x, top + ROW * row, column < 0 ? labels : columnWidth - 6);
  };
  const first = markers.length > 0 ? 2 : 0;
  markers.forEach(({ name, frequency, values }, column) =>
    [name, frequency, ...values].forEach((text, row) => write(text, column, row)),
  );
  traces.forEach((trace, index) => {
    const y = top + ROW * (first + index);
    applyStroke(context, trace);
    context.stroke(new Path2D(`M${MARGIN} ${y}h26`));
    drawSymbols(context, trace, [{ x: MARGIN + 13, y }]);
    write(trace.label, -1, first + index);
  });
}

function textFont(): string {
  return `13px ${themeValue('vscode-font-family')}`;
}

/** Broken at the plot's width. */
function linesOf(text: string, context: CanvasRenderingContext2D): string[] {
  context.font = textFont();
  const lines: string[] = [];
  for (const word of text.match(/\S+/g) ?? []) {
    const fits = lines.length > 0 && context.measureText(`${lines.at(-1)} ${word}`).width <= PLOT.width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}

function draw(figure: Figure, title: string): HTMLCanvasElement {
  const rows = figure.traces.length + (figure.markers.length > 0 ? 2 : 0);
  const image = document.createElement('canvas');
  const caption = linesOf(figure.caption ?? '', image.getContext('2d')!);
  image.width = SCALE * (PLOT.width + 2 * MARGIN);
  image.height = SCALE * (PLOT.height + 2 * MARGIN + ROW * (1.5 + caption.length + rows));
  const context = image.getContext('2d')!;
  context.fillStyle = themeValue('vscode-editor-background');
  context.fillRect(0, 0, image.width, image.height);
  context.scale(SCALE, SCALE);
  context.drawImage(
    figure.paint(PLOT.width, PLOT.height, SCALE),
    MARGIN,
    MARGIN + ROW,
    PLOT.width,
    PLOT.height,
  );
  context.fillStyle = themeValue('axis-text');
  context.textBaseline = 'middle';
  context.font = `600 16px ${themeValue('vscode-font-family')}`;
  context.fillText(title, MARGIN, MARGIN + ROW / 4, PLOT.width);
  context.font = textFont();
  const under = MARGIN + PLOT.height + 2 * ROW;
  caption.forEach((line, index) => context.fillText(line, MARGIN, under + ROW * index, PLOT.width));
  drawTable(context, figure, under + ROW * caption.length);
  return image;
}

/** On white, and of one size, whatever the editor's theme and the size of the preview. */
export async function toPng(figure: Figure, title: string): Promise<Uint8Array> {
  const image = inPrintColours(() => draw(figure, title));
  const blob = await new Promise<Blob | null>((resolve) => image.toBlob(resolve));
  return new Uint8Array(await blob!.arrayBuffer());
}
