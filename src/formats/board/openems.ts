// A Python script that simulates the copper in openEMS.
import { SPEED_OF_LIGHT } from '../../core/constants';
import { withFeeds } from '../../core/fabrication/board';
import { edgesOf } from '../../core/field/grid';
import { boxOf, type Point, type Polygon } from '../../core/layout/geometry';
import { drillsOf, type Land, type Layout } from '../../core/layout/layout';
import { islandsOf } from '../../core/layout/outlines';
import { dielectricAt } from '../../core/microstrip/djordjevic-svensson';
import { smallest } from '../../core/numeric';
import type { Structure, Sweep } from '../../core/structure';
import { pythonString } from '../string-literals';
import { OPENEMS_PROGRAM } from './openems-program';
import { inMillimetres as mm } from './stack-up';

/** Of the sweep's top. The pulse has too little power below it. */
const LOWEST_SHARE = 1 / 100;
const MOST_POINTS = 2001;

const pair = ({ x, y }: Point): string => `(${mm(x)}, ${mm(y)})`;
const listed = (rows: string[]): string =>
  rows.length > 0 ? `[\n${rows.map((row) => `    ${row},\n`).join('')}]` : '[]';

function outlineRows(outline: Polygon): string {
  const rows = Array.from({ length: Math.ceil(outline.length / 4) }, (_, row) =>
    outline
      .slice(4 * row, 4 * row + 4)
      .map(pair)
      .join(', '),
  );
  return `[${rows.join(',\n     ')}]`;
}

function partRow({ element, pads }: Land): string {
  const [first, second] = pads.map(boxOf);
  const low = { x: Math.max(first.left, second.left), y: Math.max(first.bottom, second.bottom) };
  const high = { x: Math.min(first.right, second.right), y: Math.min(first.top, second.top) };
  const { left, right, bottom, top } = boxOf([low, high]);
  const value = `dict(${element.part === 'resistor' ? 'R' : 'C'}=${element.value})`;
  return `dict(along='${low.x > high.x ? 'x' : 'y'}', gap=[${pair({ x: left, y: bottom })}, ${pair({ x: right, y: top })}], value=${value})`;
}

/** Whether a mirror or a half turn swaps the ports and leaves the board as it is. One run then gives all of S. */
function isSymmetric(layout: Layout, outlines: Polygon[], { ports }: Structure): boolean {
  const [near, far] = layout.ports;
  if (
    ports.source !== ports.load ||
    layout.lands.length > 0 ||
    far.heading.x !== 1 ||
    near.width !== far.width
  )
    return false;
  const marks = (move: (point: Point) => Point): string =>
    [...outlines.flat().map((corner) => ({ at: corner, diameter: 0 })), ...drillsOf(layout)]
      .map(({ at, diameter }) =>
        [move(at).x, move(at).y, diameter].map((metres) => Math.round(1e7 * metres + 0.123) + 0).join(),
      )
      .sort()
      .join(' ');
  const mirrored = ({ x, y }: Point): Point => ({ x: far.at.x - x, y });
  const turned = ({ x, y }: Point): Point => ({ x: far.at.x - x, y: far.at.y - y });
  return (Math.abs(far.at.y) < 1e-9 ? [mirrored, turned] : [turned]).some(
    (move) => marks(move) === marks((point) => point),
  );
}

/** The structure has two ports, and no inductor. The script writes `name`.s2p. */
export function writeOpenEms(
  layout: Layout,
  structure: Structure,
  sweep: Sweep,
  title: string,
  name: string,
): string {
  const substrate = structure.substrate!;
  const { height, thickness, resistivity } = substrate;
  const stop = sweep.stop || substrate.frequency;
  const start = Math.max(sweep.start, LOWEST_SHARE * stop);
  const { permittivity, lossTangent } = dielectricAt(substrate, (start + stop) / 2);
  const outlines = islandsOf(layout).map(({ outline }) => outline);
  const edge = Math.min(height / 7.5, SPEED_OF_LIGHT / (stop * Math.sqrt(permittivity)) / 64);
  const sizes = { edge, share: 1 / 3, largest: edge, growth: 0, stairs: 0 };
  const cell = smallest([
    edge,
    ...(['x', 'y'] as const).flatMap((axis) => edgesOf(outlines, axis, sizes).map((one) => one.cell)),
  ]);
  const ports = withFeeds(layout, structure).ports.map(({ at, heading, width: ofFeed }, index) => {
    // The probes read V and I at the port, so its line need not be matched, and it is best without a step.
    const width = layout.ports[index].width || ofFeed;
    return `dict(at=${pair(at)}, heading=(${heading.x}, ${heading.y}), width=${mm(width)}, ohms=${index === 0 ? structure.ports.source : structure.ports.load})`;
  });
  return `#!/usr/bin/env python3
"""Simulates a microstrip board in openEMS, and writes its S-parameters to NAME.s2p in the current folder.

Written by WDN. It needs numpy and the Python modules of openEMS. Lengths are in millimetres.
"""
import os
import shutil
import sys
import tempfile

import numpy as np
from CSXCAD import ContinuousStructure
from openEMS import openEMS

TITLE = ${pythonString(title)}
NAME = ${pythonString(name)}
FREQUENCIES = np.${sweep.logarithmic ? 'geomspace' : 'linspace'}(${start}, ${stop}, ${start < stop ? Math.min(sweep.points, MOST_POINTS) : 1})  # Hz

CELL = ${Number((1e3 * cell).toPrecision(2))}  # at the edges of the copper; halve it to see the mesh's error
MOST_CELLS = 30e6  # about 3 GB; a larger mesh is not run
END_DECIBELS = -45  # a run ends when its energy has fallen this far
LONGEST_RUN = ${Number((600 / stop).toPrecision(2))}  # seconds

ER = ${Number(permittivity.toPrecision(6))}
TAN_D = ${Number(lossTangent.toPrecision(4))}
H = ${mm(height)}
T = ${mm(thickness)}  # it counts for the copper's loss, and not for its shape
CONDUCTIVITY = ${resistivity > 0 && thickness > 0 ? Number((1 / resistivity).toPrecision(4)) : 'None'}  # S/m, or None for a perfect conductor

# Each outline runs anticlockwise.
COPPER = ${listed(outlines.map(outlineRows))}
# x, y and diameter
VIAS = ${listed(drillsOf(layout).map(({ at, diameter }) => `(${mm(at.x)}, ${mm(at.y)}, ${mm(diameter)})`))}
# Each lies in the gap between its pads.
PARTS = ${listed(layout.lands.map(partRow))}
# A heading points out of the board.
PORTS = ${listed(ports)}
IS_SYMMETRIC = ${isSymmetric(layout, outlines, structure) ? 'True' : 'False'}  # if so, one run serves for both ports
${OPENEMS_PROGRAM}`;
}
