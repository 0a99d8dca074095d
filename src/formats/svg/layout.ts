// A layout to look at: the board with its dimensions, or a schematic where segments have no geometry.
import {
  boxOf,
  union,
  viaDiameter,
  type Box,
  type End,
  type Layout,
  type Piece,
} from '../../core/layout/place';
import { clamp } from '../../core/numeric';
import { millimetres, ohms, picoseconds, significant, withPrefix } from '../quantities';
import { boundsOf, frame, isStrip, MM, rectangle, via } from './copper';
import { label, linked, polyline, shape, shortened, type Shape } from './picture';

const PART_UNITS = { resistor: 'Ω', inductor: 'H', capacitor: 'F' };
/** Of a character, in font sizes. */
const CHARACTER_WIDTH = 0.58;
/** In a schematic: millimetres of the drawing, and the pixels that they take. */
const SCHEMATIC_FONT = 1.8;
const SCHEMATIC_PIXELS = 6.5;

function figuresOf({ element }: Piece): string {
  if (element.kind === 'ideal') return `${ohms(element.impedance, 3)}, ${picoseconds(element.delay, 3)}`;
  if (element.kind === 'lumped') return withPrefix(element.value, PART_UNITS[element.part], 4);
  return `${significant(MM * element.width, 4)} × ${significant(MM * element.length, 4)}`;
}

function describe(piece: Piece): string {
  const { element } = piece;
  if (element.kind !== 'microstrip') return `${element.name}: ${figuresOf(piece)}`;
  return `${element.name}: ${millimetres(element.width)} wide, ${millimetres(element.length)} long`;
}

/** Finds each label a place that is free of copper and of other labels. */
class Labeller {
  constructor(
    private readonly font: number,
    private readonly taken: Box[],
  ) {}

  place(piece: Piece): Shape[] {
    const lines = [shortened(piece.element.name), figuresOf(piece)];
    const size = this.font / MM;
    const [width, height] = [
      CHARACTER_WIDTH * size * Math.max(...lines.map(({ length }) => length)),
      2.5 * size,
    ];
    const { left, right, bottom, top } = boxOf(piece);
    const [x, y, gap] = [(left + right) / 2, (bottom + top) / 2, 0.4 * size];
    const [dx, dy] = [(right - left + width) / 2 + gap, (top - bottom + height) / 2 + gap];
    const beside = [0, 1, 2].flatMap((tier) =>
      [1, -1].map((side) => [x + side * (dx + (tier * width) / 2), y]),
    );
    const overOrUnder = [0, 1, 2, 3].flatMap((tier) =>
      [-1, 1].map((side) => [x, y + side * (dy + tier * height)]),
    );
    const corners = [1, -1].flatMap((side) =>
      [1, -1, 2, -2].map((rise) => [x + side * (dx + width / 2), y + (rise * height) / 2]),
    );
    for (const [atX, atY] of [...(piece.from.y === piece.to.y ? overOrUnder : beside), ...corners]) {
      const box = {
        left: atX - width / 2,
        right: atX + width / 2,
        bottom: atY - height / 2,
        top: atY + height / 2,
      };
      const meets = (other: Box): boolean =>
        other.left < box.right && box.left < other.right && other.bottom < box.top && box.bottom < other.top;
      if (this.taken.some(meets)) continue;
      this.taken.push(box);
      const texts = lines.map((text, row) =>
        label(
          MM * atX,
          -MM * atY + (1.15 * row - 0.25) * this.font,
          text,
          row > 0 ? { class: 'figures' } : {},
        ),
      );
      const [tipX, tipY] = [clamp(x, box.left, box.right), clamp(y, box.bottom, box.top)];
      const [rootX, rootY] = [clamp(tipX, left, right), clamp(tipY, bottom, top)];
      if (Math.hypot(tipX - rootX, tipY - rootY) < 1.1 * gap) return texts;
      return [...texts, polyline([MM * rootX, -MM * rootY, MM * tipX, -MM * tipY], { class: 'leader' })];
    }
    return [];
  }
}

/** Points along a piece: the share of its length, and the offset in widths. */
function along({ from, to, width }: Piece, points: number[][]): Shape {
  const [acrossX, acrossY] = from.y === to.y ? [0, width] : [width, 0];
  return polyline(
    points.flatMap(([share, offset = 0]) => [
      MM * (from.x + share * (to.x - from.x) + offset * acrossX),
      -MM * (from.y + share * (to.y - from.y) + offset * acrossY),
    ]),
  );
}

function symbolOf(piece: Piece): Shape[] {
  const { element } = piece;
  const leads = (start: number): Shape[] => [along(piece, [[0], [start]]), along(piece, [[1 - start], [1]])];
  const wave = (count: number, offset: (phase: number) => number): Shape =>
    along(
      piece,
      Array.from({ length: count + 1 }, (_, i) => [0.3 + (0.4 * i) / count, offset(i / count)]),
    );
  if (element.kind !== 'lumped') {
    const corners = [0.15, 0.85, 0.85, 0.15, 0.15].map((share, i) => [
      share,
      i === 2 || i === 3 ? 0.5 : -0.5,
    ]);
    const body = along(piece, corners);
    return [...leads(0.15), { ...body, attributes: { ...body.attributes, class: 'block' } }];
  }
  const plate = (share: number): Shape =>
    along(
      piece,
      [-0.7, 0.7].map((offset) => [share, offset]),
    );
  if (element.part === 'capacitor') return [...leads(0.46), plate(0.46), plate(0.54)];
  const turns = (phase: number): number => 0.6 * Math.sqrt(Math.abs(Math.sin(4 * Math.PI * phase)));
  const zigzag = (phase: number): number => 0.4 * Math.sin(6 * Math.PI * phase);
  return [...leads(0.3), element.part === 'inductor' ? wave(48, turns) : wave(12, zigzag)];
}

function endOf(end: End, isToScale: boolean, font: number): Shape[] {
  const { element, at, heading } = end;
  const hole = viaDiameter(end);
  if (hole && isToScale) return via(end, hole, { class: 'copper' }, { class: 'hole' });
  if (element.kind === 'stub' && element.end === 'open') return [];
  const point = (out: number, aside: number): number[] => [
    MM * at.x + font * (out * heading.x + aside * heading.y),
    -MM * at.y - font * (out * heading.y + aside * heading.x),
  ];
  const bars = [0, 1, 2].map((bar) =>
    [-1, 1].flatMap((side) => point(0.5 + 0.3 * bar, side * (0.7 - 0.25 * bar))),
  );
  return [[...point(0, 0), ...point(0.5, 0)], ...bars].map((points) => polyline(points));
}

function port(x: number, number: 1 | 2, font: number): Shape[] {
  const centre = MM * x + (number === 1 ? -1.6 : 1.6) * font;
  return [
    polyline([MM * x, 0, centre + (number === 1 ? 0.8 : -0.8) * font, 0]),
    shape('circle', { cx: centre, cy: 0, r: 0.8 * font, fill: 'none', stroke: 'currentColor' }),
    label(centre, 0.35 * font, String(number)),
  ];
}

/** The size of all the copper, under the drawing. */
function overall(copper: Box, below: number, font: number): Shape[] {
  const [left, right, y] = [MM * copper.left, MM * copper.right, -MM * below + font];
  const size = `${significant(right - left, 4)} × ${millimetres(copper.top - copper.bottom)}`;
  const tick = (x: number): number[] => [x, y, x, y - font / 3, x, y + font / 3, x, y];
  return [
    polyline([...tick(left), ...tick(right)], { class: 'leader' }),
    label((left + right) / 2, y + 1.3 * font, size),
  ];
}

/** Past this, labels could not be read, and placing them would be slow. */
const MOST_LABELLED = 300;

export function layoutPicture(layout: Layout, title: string): Shape {
  const { isToScale, pieces, ends } = layout;
  const copper = boundsOf(layout);
  const extent = MM * Math.max(copper.right - copper.left, copper.top - copper.bottom);
  const font = isToScale ? extent / 42 : SCHEMATIC_FONT;
  const ports = {
    left: (-2.6 * font) / MM,
    right: layout.length + (2.6 * font) / MM,
    bottom: -font / MM,
    top: font / MM,
  };
  const taken = [...pieces.map(boxOf), { ...ports, right: 0 }, { ...ports, left: layout.length }];
  const labeller = new Labeller(font, taken);
  const drawn = pieces.map((piece) =>
    linked(piece.element.sourceLine, describe(piece), [
      ...(!isToScale
        ? symbolOf(piece)
        : [rectangle(boxOf(piece), { class: isStrip(piece) ? 'copper' : 'block' })]),
      ...(pieces.length <= MOST_LABELLED ? labeller.place(piece) : []),
    ]),
  );
  const bounds = taken.reduce(union, copper);
  const [viewBox, width, height] = frame(
    { ...bounds, bottom: bounds.bottom - (isToScale ? (3 * font) / MM : 0) },
    1.5 * font,
  );
  const size: Shape['attributes'] = isToScale
    ? {}
    : { width: SCHEMATIC_PIXELS * width, height: SCHEMATIC_PIXELS * height };
  return shape(
    'svg',
    { viewBox, ...size, 'font-size': font, 'font-family': 'sans-serif', 'stroke-width': font / 11 },
    [
      shape('title', {}, [isToScale ? title : `${title} (schematic, not to scale)`]),
      ...drawn,
      ...ends.flatMap((end) => endOf(end, isToScale, font)),
      ...port(0, 1, font),
      ...port(layout.length, 2, font),
      ...(isToScale ? overall(copper, bounds.bottom - font / MM, font) : []),
    ],
  );
}
