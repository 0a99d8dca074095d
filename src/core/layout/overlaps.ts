import {
  boxOf,
  intersect,
  isAlongX,
  padBox,
  union,
  viaDiameter,
  type Box,
  type Layout,
  type Piece,
} from './place';

/** A run of pieces in source order. Neighbours in the text lie close on the board, so its box is tight. */
interface Group {
  box: Box;
  first: number;
  halves?: [Group, Group];
}

function groupOf(boxes: readonly Box[], first: number, end: number): Group {
  if (end - first === 1) return { box: boxes[first], first };
  const middle = (first + end) >> 1;
  const halves: [Group, Group] = [groupOf(boxes, first, middle), groupOf(boxes, middle, end)];
  return { box: union(halves[0].box, halves[1].box), first, halves };
}

/** Two strips at right angles overlap in the corner of their own junction. */
function meetAtJunction(a: Piece, b: Piece): boolean {
  return isAlongX(a) !== isAlongX(b) && a.nodes.some((node) => b.nodes.includes(node));
}

/** Each strip that lies, or whose via pad lies, on an earlier one, with the first such. */
export function findOverlaps({ isToScale, pieces, ends }: Layout): [later: Piece, earlier: Piece][] {
  if (!isToScale || ends.length === 0) return [];
  const strips = pieces.filter(({ element }) => element.kind === 'microstrip');
  const boxes = strips.map(boxOf);
  const firstPad = strips.length;
  const endingAt = new Map(strips.map((strip) => [strip.to, strip]));
  for (const end of ends) {
    const [hole, strip] = [viaDiameter(end), endingAt.get(end.at)];
    if (!hole || !strip) continue;
    strips.push(strip);
    boxes.push(padBox(end, hole));
  }
  const firstHit = (index: number, { box, first, halves }: Group): Piece | undefined => {
    if (first >= index || !intersect(box, boxes[index])) return undefined;
    if (halves) return firstHit(index, halves[0]) ?? firstHit(index, halves[1]);
    const isMeant =
      index < firstPad ? meetAtJunction(strips[index], strips[first]) : strips[index] === strips[first];
    return isMeant ? undefined : strips[first];
  };
  const all = groupOf(boxes, 0, boxes.length);
  return strips.flatMap((strip, index) => {
    const earlier = firstHit(index, all);
    return earlier ? [[strip, earlier]] : [];
  });
}
