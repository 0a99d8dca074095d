import { themeColour, themeValue } from '../theme';
import type { Series, Stroke } from './series';

export function applyStroke(
  context: CanvasRenderingContext2D,
  { colour, dash, width, opacity }: Stroke,
): void {
  context.strokeStyle = themeColour(colour, opacity);
  context.lineWidth = width;
  context.lineJoin = 'round';
  context.setLineDash(dash);
}

/** A plot's canvas, and what names its traces. */
export interface Snapshot {
  canvas: HTMLCanvasElement;
  legend: readonly (Stroke & Pick<Series, 'label'>)[];
}

const MARGIN = 16;
const ROW = 20;
const COLUMN = 180;

/** The plot on the editor's background, under its title and over its legend. */
export async function toPng({ canvas, legend }: Snapshot, title: string): Promise<Uint8Array> {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const columns = Math.max(1, Math.floor(width / COLUMN));
  const scale = canvas.width / width;
  const image = document.createElement('canvas');
  image.width = scale * (width + 2 * MARGIN);
  image.height = scale * (height + 2 * MARGIN + ROW * (1 + Math.ceil(legend.length / columns)));
  const context = image.getContext('2d')!;
  context.fillStyle = themeValue('vscode-editor-background');
  context.fillRect(0, 0, image.width, image.height);
  context.scale(scale, scale);
  context.drawImage(canvas, MARGIN, MARGIN + ROW, width, height);

  context.fillStyle = themeValue('axis-text');
  context.textBaseline = 'middle';
  context.font = `600 14px ${themeValue('vscode-font-family')}`;
  context.fillText(title, MARGIN, MARGIN + ROW / 3, width);
  context.font = `12px ${themeValue('vscode-font-family')}`;
  legend.forEach((entry, index) => {
    const [x, y] = [
      MARGIN + COLUMN * (index % columns),
      MARGIN + height + ROW * (1.7 + Math.floor(index / columns)),
    ];
    applyStroke(context, entry);
    context.stroke(new Path2D(`M${x} ${y}h24`));
    context.fillText(entry.label, x + 30, y, COLUMN - 36);
  });
  const blob = await new Promise<Blob | null>((resolve) => image.toBlob(resolve));
  return new Uint8Array(await blob!.arrayBuffer());
}
