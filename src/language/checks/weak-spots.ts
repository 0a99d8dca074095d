// Copper on which one wave to a strip is known to be a poor model.
import { boxOf } from '../../core/layout/geometry';
import { isAlongX, type Piece } from '../../core/layout/layout';
import { layOut } from '../../core/layout/place';
import { isLine } from '../../core/structure';
import { millimetres } from '../../formats/quantities';
import { spanOfElement, type Check } from './check';
import { offerField } from './field';

/** In board heights: strips that are closer than the first, over more than the second, couple visibly. */
const [CLOSE, SIDE_BY_SIDE] = [1, 3];
/** Every pair is compared, at each keystroke. */
const MOST_PIECES = 100;

/** `a` comes after `b` in the text. Nothing where they do not couple. */
function spaceBetween(a: Piece, b: Piece, height: number): number | undefined {
  if (isAlongX(a) !== isAlongX(b) || a.element === b.element) return undefined;
  // A row couples its own resonators.
  if (a.element.kind === 'resonator' && b.element.kind === 'resonator') return undefined;
  const [one, other] = [boxOf(a.outline), boxOf(b.outline)];
  const inX = Math.min(one.right, other.right) - Math.max(one.left, other.left);
  const inY = Math.min(one.top, other.top) - Math.max(one.bottom, other.bottom);
  const [along, across] = isAlongX(a) ? [inX, inY] : [inY, inX];
  const areSections = a.element.kind === 'coupled' && b.element.kind === 'coupled';
  // The path enters a section by its main strip, so these two ends are open.
  const areFacingEnds = areSections && a.role === 'further' && b.role === 'main' && across > 0;
  const space = areFacingEnds ? -along : along > SIDE_BY_SIDE * height ? -across : 0;
  return space > 0 && space < CLOSE * height ? space : undefined;
}

export const checkWeakSpots: Check = (reading, { structure }, report) => {
  const { substrate, elements, model } = structure;
  if (!substrate || model !== 'physical' || reading.origins.size > MOST_PIECES) return;
  if (report.has('suspicious-unit') || report.has('copper-overlap')) return;
  const warn = (element: Piece['element'], message: string): void =>
    report.warning(
      'outside-model-range',
      spanOfElement(reading, element, 'w', 'z'),
      `${message} Check it with model field.`,
      ...offerField(reading),
    );

  const pieces = elements.every(isLine)
    ? []
    : layOut(elements).pieces.filter(
        ({ role, element }) => (role === 'main' || role === 'further') && element.kind !== 'radial',
      );
  for (const [index, piece] of pieces.entries()) {
    const earlier = pieces.slice(0, index).find((other) => spaceBetween(piece, other, substrate.height));
    if (!earlier) continue;
    const space = millimetres(spaceBetween(piece, earlier, substrate.height)!, 3);
    warn(
      piece.element,
      `${piece.element.name} runs ${space} from ${earlier.element.name}, and model physical leaves out their coupling.`,
    );
  }
};
