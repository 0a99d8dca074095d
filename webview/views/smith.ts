import { complex, type Complex } from '../../src/core/complex';
import { impedanceOf, levels } from '../../src/core/response/measures';
import { hertz, ohms, significant } from '../../src/formats/quantities';
import type { Result } from '../../src/protocol';
import { element, note, trailing } from '../dom';
import { markerDot } from '../instrument/decorations';
import { MarkerTable } from '../instrument/marker-table';
import { addMarkerNear, marking } from '../instrument/markers';
import { TraceChooser, type Curve } from '../instrument/traces';
import { frequencyAxis, rangeOf } from '../plot/axis';
import { applyStroke } from '../plot/image';
import { readAt, within, type Interval } from '../plot/series';
import { drawSmithGrid, type Disc } from '../plot/smith-grid';
import { requestDraw, shown } from '../shown';
import { state } from '../state';
import { themeValue } from '../theme';
import { button } from '../toolkit';
import type { View } from './view';

const canvas = element('canvas', { role: 'img', tabindex: '0' }) as HTMLCanvasElement;
const frame = element('div', { class: 'plot smith' }, canvas);
const readOut = note('');
const traces = new TraceChooser('Smith', ['s11', 's22'], ['s11']);
const table = new MarkerTable();
let drawn: { curves: Curve[]; disc: Disc; band: Interval };

const middle = (): number => (drawn.band[0] + drawn.band[1]) / 2;
const marks = marking(middle);

function reflectionAt({ frequency: x, trace }: Curve, frequency: number): Complex | undefined {
  const [re, im] = [trace.re, trace.im].map((y) => readAt({ x, y }, frequency));
  return re === undefined ? undefined : complex(re, im);
}

function describeImpedance(curve: Curve, frequency: number): string | undefined {
  const reflection = reflectionAt(curve, frequency);
  const { source, load } = shown.result!.ports;
  const z = reflection && impedanceOf(reflection, curve.name === 's11' ? source : load);
  const part = (value: number): string => significant(Number(value.toFixed(3)), 4);
  return z ? `${part(z.re)} ${z.im < 0 ? '−' : '+'} j${part(Math.abs(z.im))} Ω` : reflection && 'open';
}

function pixelOf({ re, im }: Complex): [x: number, y: number] {
  return [drawn.disc.x + drawn.disc.radius * re, drawn.disc.y - drawn.disc.radius * im];
}

/** The frequencies and the pixels of a curve within the band in view. */
function course(
  { frequency: x, trace }: Curve,
  visit: (frequency: number, x: number, y: number) => void,
): void {
  const [re, im] = [trace.re, trace.im].map((y) => within({ x, y }, drawn.band));
  re.x.forEach((frequency, index) => visit(frequency, ...pixelOf(complex(re.y[index], im.y[index]))));
}

function drawCurve(context: CanvasRenderingContext2D, curve: Curve): void {
  let [lastX, lastY] = [Infinity, Infinity];
  applyStroke(context, curve);
  context.lineCap = curve.dash.length > 0 ? 'butt' : 'round';
  context.beginPath();
  course(curve, (_, x, y) => {
    if (lastX === Infinity) context.moveTo(x, y - 0.01);
    if (Math.abs(x - lastX) + Math.abs(y - lastY) > 1) context.lineTo((lastX = x), (lastY = y));
  });
  context.stroke();
}

function draw(result: Result): void {
  const curves = traces.show(result);
  const [width, height] = [frame.clientWidth, frame.clientHeight];
  const disc = {
    x: width / 2,
    y: height / 2,
    radius: Math.max(20, Math.min(width / 2 - 36, height / 2 - 20)),
  };
  drawn = { curves, disc, band: rangeOf(frequencyAxis(result.response.frequency, false)) };
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const context = canvas.getContext('2d')!;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `11px ${themeValue('vscode-font-family')}`;
  const reference = curves[0]?.name === 's22' ? result.ports.load : result.ports.source;
  drawSmithGrid(context, disc, reference);
  curves.forEach((curve) => drawCurve(context, curve));
  state.markers.forEach((frequency, index) => {
    for (const curve of curves) {
      const reflection = curve.source ? undefined : reflectionAt(curve, frequency);
      if (!reflection) continue;
      const [x, y] = pixelOf(reflection);
      markerDot(context, x, y, curve.colour);
      context.fillStyle = themeValue('axis-text');
      context.fillText(`M${index + 1}`, x, y - 12);
    }
  });

  readOut.textContent = `From ${drawn.band.map((f) => hertz(f, 4)).join(' to ')}, on a grid for ${ohms(reference)}.`;
  canvas.ariaLabel = `Smith chart of ${curves.map(({ label }) => label).join(', ')}`;
  table.show(
    curves.map((curve) => ({
      label: curve.label,
      read: (frequency) => describeImpedance(curve, frequency),
      searched: curve.source ? undefined : within({ x: curve.frequency, y: levels(curve.trace) }, drawn.band),
    })),
  );
}

function nearestTo({ offsetX, offsetY }: PointerEvent): { curve: Curve; frequency: number } | undefined {
  let nearest: ReturnType<typeof nearestTo>;
  let least = Infinity;
  for (const curve of drawn.curves) {
    course(curve, (frequency, x, y) => {
      const distance = (x - offsetX) ** 2 + (y - offsetY) ** 2;
      if (distance < least) [least, nearest] = [distance, { curve, frequency }];
    });
  }
  return nearest;
}

/** Pixels. */
const GRAB = 10;

canvas.addEventListener('pointerdown', (event) => {
  const nearest = event.button === 0 && nearestTo(event);
  if (!nearest) return;
  const grabbed = state.markers.findLastIndex((frequency) => {
    const [x, y] = pixelOf(reflectionAt(nearest.curve, frequency) ?? complex(Infinity));
    return Math.hypot(x - event.offsetX, y - event.offsetY) < GRAB;
  });
  if (grabbed < 0) marks.place(nearest.frequency);
  else marks.move(grabbed, state.markers[grabbed]);
  canvas.setPointerCapture(event.pointerId);
});
canvas.addEventListener('pointermove', (event) => {
  const { curve, frequency } = nearestTo(event) ?? {};
  if (!curve) return;
  if (canvas.hasPointerCapture(event.pointerId)) marks.move(state.activeMarker, frequency!);
  else
    readOut.textContent = `${curve.label} at ${hertz(frequency!)}: ${describeImpedance(curve, frequency!)}`;
});
canvas.addEventListener('pointerleave', requestDraw);
canvas.addEventListener('keydown', (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey && marks.press(event.key)) event.preventDefault();
});
new ResizeObserver(requestDraw).observe(frame);

const marker = button('Marker', 'Add a marker, as a click on the chart does', () => addMarkerNear(middle()));

export const smithView: View = {
  name: 'Smith',
  root: element(
    'div',
    {},
    element('div', { class: 'bar' }, traces.switches, trailing(traces.hold.root, marker)),
    frame,
    readOut,
    traces.legend,
    table.root,
  ),
  draw,
  snapshot: () => ({ canvas, legend: drawn.curves }),
};
