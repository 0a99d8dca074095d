// Where each element lies on the board. Port 1 is at the origin, the path runs along +x, and y points up.
import { allElements, isEmptyLine, type Element, type Stub } from '../structure';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** A line or a lumped part, from its near end to its far end. */
export interface Piece {
  element: Exclude<Element, Stub>;
  from: Point;
  to: Point;
  width: number;
  /** Numbers for the places at its ends. Pieces that share one are meant to touch. */
  nodes: [near: number, far: number];
}

/** The far end of a stub, or the grounded side of a shunt part. */
export interface End {
  element: Element;
  at: Point;
  /** A unit vector, outwards. */
  heading: Point;
  /** Of the piece that ends here. */
  width: number;
}

export interface Layout {
  /** Whether every line is microstrip. If not, this is a schematic, and its sizes mean nothing. */
  isToScale: boolean;
  pieces: Piece[];
  ends: End[];
  /** The x of port 2. */
  length: number;
}

/** Metres. A lumped part gets the room of a small chip on a board. */
const CHIP = { length: 1e-3, width: 0.6e-3 };
const SYMBOL = { length: 17e-3, width: 2e-3 };

export function isAlongX({ from, to }: Piece): boolean {
  return from.y === to.y;
}

export function boxOf(piece: Piece): Box {
  const { from, to, width } = piece;
  const [halfX, halfY] = isAlongX(piece) ? [0, width / 2] : [width / 2, 0];
  return {
    left: Math.min(from.x, to.x) - halfX,
    right: Math.max(from.x, to.x) + halfX,
    bottom: Math.min(from.y, to.y) - halfY,
    top: Math.max(from.y, to.y) + halfY,
  };
}

export function viaDiameter({ element }: End): number | undefined {
  return element.kind === 'stub' ? element.viaDiameter : undefined;
}

/** A stub's length runs to the centre of its via, so a pad carries the copper round the hole. */
export function padBox(end: End, hole: number): Box {
  const [along, across] = [hole, Math.max(hole, end.width / 2)];
  const [halfX, halfY] = end.heading.y === 0 ? [along, across] : [across, along];
  return { left: end.at.x - halfX, right: end.at.x + halfX, bottom: end.at.y - halfY, top: end.at.y + halfY };
}

export function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
    top: Math.max(a.top, b.top),
  };
}

/** Metres. Boxes that only touch do not intersect. */
const TOUCH = 1e-9;

export function intersect(a: Box, b: Box): boolean {
  return (
    a.left + TOUCH < b.right &&
    b.left + TOUCH < a.right &&
    a.bottom + TOUCH < b.top &&
    b.bottom + TOUCH < a.top
  );
}

interface Cursor {
  at: Point;
  node: number;
  width: number;
}

function moved({ x, y }: Point, heading: Point, distance: number): Point {
  return { x: x + heading.x * distance, y: y + heading.y * distance };
}

function isBranch(element: Element): boolean {
  return element.kind === 'stub' || (element.kind === 'lumped' && element.placement === 'shunt');
}

/** Lengths run to the centre of a junction. Stubs take the two sides in turn, which keeps neighbours apart. */
export function layOut(elements: readonly Element[]): Layout {
  const present = allElements(elements).filter((element) => !isEmptyLine(element));
  const isToScale =
    present.some(({ kind }) => kind === 'microstrip') && !present.some(({ kind }) => kind === 'ideal');
  const pieces: Piece[] = [];
  const ends: End[] = [];

  const add = (element: Piece['element'], { at, node }: Cursor, heading: Point): Cursor => {
    const { length, width } = !isToScale ? SYMBOL : element.kind === 'microstrip' ? element : CHIP;
    const to = moved(at, heading, length);
    pieces.push({ element, from: at, to, width, nodes: [node, pieces.length + 1] });
    return { at: to, node: pieces.length, width };
  };

  const walk = (whole: readonly Element[], start: Cursor, heading: Point, end?: Stub['end']): Cursor => {
    const path = whole.filter((element) => !isEmptyLine(element));
    let [cursor, side] = [start, 1];
    path.forEach((element, index) => {
      if (element.kind !== 'stub' && !isBranch(element)) return void (cursor = add(element, cursor, heading));
      // One stub at an open end only carries its branch on.
      const carriesOn =
        end === 'open' && index === path.length - 1 && (index === 0 || !isBranch(path[index - 1]));
      const outwards = carriesOn ? heading : { x: -side * heading.y, y: side * heading.x };
      side = -side;
      const edge = isToScale && !carriesOn ? cursor.width / 2 : 0;
      const tip =
        element.kind === 'stub'
          ? walk(element.elements, cursor, outwards, element.end)
          : add(element, { ...cursor, at: moved(cursor.at, outwards, edge) }, outwards);
      ends.push({ element, at: tip.at, heading: outwards, width: tip.width });
    });
    return cursor;
  };

  const { at } = walk(elements, { at: { x: 0, y: 0 }, node: 0, width: 0 }, { x: 1, y: 0 });
  return { isToScale, pieces, ends, length: at.x };
}
