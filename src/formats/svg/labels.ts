// What is written beside the pieces of a layout.
import { boxOf, intersect, isAlongX, type Box, type Piece } from '../../core/layout/place';
import { clamp } from '../../core/numeric';
import { millimetres, ohms, picoseconds, significant, withPrefix } from '../quantities';
import { MM } from './copper';
import { label, polyline, shortened, type Shape } from './picture';

const PART_UNITS = { resistor: 'Ω', inductor: 'H', capacitor: 'F' };
/** Of a character, in font sizes. */
const CHARACTER_WIDTH = 0.58;
function figuresOf({ element }: Piece): string {
  if (element.kind === 'ideal') return `${ohms(element.impedance, 3)}, ${picoseconds(element.delay, 3)}`;
  if (element.kind === 'lumped') return withPrefix(element.value, PART_UNITS[element.part], 4);
  return `${significant(MM * element.width, 4)} × ${significant(MM * element.length, 4)}`;
}
export function describePiece(piece: Piece): string {
  const { element } = piece;
  if (element.kind !== 'microstrip') return `${element.name}: ${figuresOf(piece)}`;
  return `${element.name}: ${millimetres(element.width)} wide, ${millimetres(element.length)} long`;
}
/** Finds each label a place that is free of copper and of other labels. */
export class Labeller {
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
    const around = [1, 2, 3].flatMap((reach) =>
      [1, -1].flatMap((side) => [1, -1, 2, -2].map((rise) => [x + side * reach * dx, y + rise * dy])),
    );
    for (const [atX, atY] of [...(isAlongX(piece) ? overOrUnder : beside), ...corners, ...around]) {
      const box = {
        left: atX - width / 2,
        right: atX + width / 2,
        bottom: atY - height / 2,
        top: atY + height / 2,
      };
      if (this.taken.some((other) => intersect(box, other))) continue;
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
