// A picture as plain data, so that a file and the preview's page can each be made from it without parsing markup.

export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  /** A string is text. */
  children: (Shape | string)[];
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export function shape(
  tag: string,
  attributes: Shape['attributes'] = {},
  children: Shape['children'] = [],
): Shape {
  return { tag, attributes, children };
}

/** To a millionth of the drawing's unit. */
export function coordinate(value: number): number {
  return Number(value.toFixed(6));
}

export function attributeText(value: string | number): string {
  return String(typeof value === 'number' ? coordinate(value) : value);
}

/** A path through points that are given as x, y, x, y, … */
export function polyline(numbers: number[], attributes: Shape['attributes'] = {}): Shape {
  return shape('polyline', {
    points: numbers.map(coordinate).join(' '),
    fill: 'none',
    stroke: 'currentColor',
    ...attributes,
  });
}

export function label(x: number, y: number, text: string, attributes: Shape['attributes'] = {}): Shape {
  return shape('text', { x, y, 'text-anchor': 'middle', fill: 'currentColor', ...attributes }, [text]);
}

/** A name that fits beside a shape. */
export function shortened(name: string, most: number = 16): string {
  const characters = [...name];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : name;
}

/** Shapes that stand for the statement on a line of the text, counted from 0. */
export function linked(sourceLine: number, description: string, shapes: Shape[]): Shape {
  return shape('g', { 'data-line': sourceLine + 1 }, [shape('title', {}, [description]), ...shapes]);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  // XML cannot hold these characters in any form.
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function markup(node: Shape | string): string {
  if (typeof node === 'string') return escaped(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escaped(attributeText(value))}"`,
  );
  const content = node.children.length > 0 ? `>${node.children.map(markup).join('')}</${node.tag}>` : '/>';
  return `<${node.tag}${attributes.join('')}${content}\n`;
}

export function writeSvg(picture: Shape): string {
  const root = { ...picture, attributes: { xmlns: SVG_NAMESPACE, ...picture.attributes } };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(root)}`;
}
