// The copper of a layout. The drawing's unit is the millimetre, and its y points down.
import {
  boxOf,
  padBox,
  union,
  viaDiameter,
  type Box,
  type End,
  type Layout,
  type Piece,
} from '../../core/layout/place';
import { coordinate, shape, type Shape } from './picture';

export const MM = 1e3;

export function rectangle({ left, right, bottom, top }: Box, attributes: Shape['attributes']): Shape {
  const size = { width: MM * (right - left), height: MM * (top - bottom) };
  return shape('rect', { x: MM * left, y: -MM * top, ...size, ...attributes });
}

export function via(
  end: End,
  hole: number,
  copper: Shape['attributes'],
  drilled: Shape['attributes'],
): Shape[] {
  return [
    rectangle(padBox(end, hole), copper),
    shape('circle', { cx: MM * end.at.x, cy: -MM * end.at.y, r: (MM * hole) / 2, ...drilled }),
  ];
}

export function boundsOf({ pieces, ends }: Layout): Box {
  const pads = ends.flatMap((end) => (viaDiameter(end) ? padBox(end, viaDiameter(end)!) : []));
  return [...pieces.map(boxOf), ...pads].reduce(union, { left: 0, right: 0, bottom: 0, top: 0 });
}

/** `margin` is in millimetres. */
export function frame(
  { left, right, bottom, top }: Box,
  margin: number,
): [viewBox: string, width: number, height: number] {
  const [width, height] = [right - left, top - bottom].map((size) => coordinate(MM * size + 2 * margin));
  return [
    `${coordinate(MM * left - margin)} ${coordinate(-MM * top - margin)} ${width} ${height}`,
    width,
    height,
  ];
}

export function isStrip({ element }: Piece): boolean {
  return element.kind === 'microstrip';
}

/** Black copper at true scale, and nothing else that would be etched with it. */
export function etchingMask(layout: Layout, title: string): Shape {
  const [viewBox, width, height] = frame(boundsOf(layout), 0);
  const copper = { fill: '#000' };
  return shape('svg', { width: `${width}mm`, height: `${height}mm`, viewBox }, [
    shape('title', {}, [title]),
    ...layout.pieces.filter(isStrip).map((piece) => rectangle(boxOf(piece), copper)),
    ...layout.ends.flatMap((end) =>
      viaDiameter(end) ? via(end, viaDiameter(end)!, copper, { fill: '#fff' }) : [],
    ),
  ]);
}
