import { significant } from '../../src/formats/quantities';
import { themeValue } from '../theme';

/** The unit circle, in pixels. */
export interface Disc {
  x: number;
  y: number;
  radius: number;
}

/** In units of the reference impedance. */
const LEVELS = [0.2, 0.5, 1, 2, 5];

/**
 * Circles of constant resistance and arcs of constant reactance, labelled in ohms. Those of conductance and
 * susceptance, in millisiemens, are the same turned by 180°.
 */
export function drawSmithGrid(
  context: CanvasRenderingContext2D,
  { x, y, radius }: Disc,
  ohms: number,
  isAdmittance: boolean,
): void {
  const turn = isAdmittance ? -1 : 1;
  const circle = (re: number, im: number, size: number): Path2D => {
    const path = new Path2D();
    path.arc(x + turn * radius * re, y - turn * radius * im, radius * size, 0, 2 * Math.PI);
    return path;
  };
  context.save();
  context.clip(circle(0, 0, 1));
  context.strokeStyle = themeValue('smith-grid');
  context.stroke(new Path2D(`M${x - radius} ${y}h${2 * radius}`));
  for (const level of LEVELS) {
    context.stroke(circle(level / (1 + level), 0, 1 / (1 + level)));
    for (const sign of [1, -1]) context.stroke(circle(1, sign / level, 1 / level));
  }
  context.restore();
  context.strokeStyle = themeValue('axis-text');
  context.stroke(circle(0, 0, 1));

  context.fillStyle = themeValue('vscode-descriptionForeground');
  context.textBaseline = 'middle';
  context.textAlign = 'center';
  for (const level of LEVELS) {
    const text = significant(level * (isAdmittance ? 1e3 / ohms : ohms), 3);
    const besideCircle = context.measureText(text).width / 2 + 2;
    context.fillText(text, x + turn * ((radius * (level - 1)) / (level + 1) + besideCircle), y - 7);
    // Outside the rim, where the corners have room. At the top and the bottom, that would cost the chart its size.
    const angle = Math.PI - 2 * Math.atan(level);
    const [across, up] = level === 1 ? [0, -10] : [besideCircle + 9, 9];
    for (const sign of [1, -1]) {
      context.fillText(
        `${sign > 0 ? '' : '−'}j${text}`,
        x + turn * ((radius + across) * Math.cos(angle) - (level === 1 ? besideCircle + 6 : 0)),
        y - turn * sign * (radius + up) * Math.sin(angle),
      );
    }
  }
}
