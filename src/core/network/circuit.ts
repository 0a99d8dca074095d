import type { Complex } from '../complex';
import type { Strip } from '../microstrip/strip';
import type { Ports, Stub } from '../structure';

/** A structure under one model, ready to be evaluated at any frequency. */
export interface Circuit {
  blocks: Block[];
  ports: Ports;
  /** The delay of all lines together. It bounds how fast the response can turn with frequency. */
  totalDelay: number;
  /** The same circuit with its strips interpolated, which is quicker for many frequencies between these two. */
  fitted?(lowest: number, highest: number): Circuit;
}

export type Block = IdealLineBlock | StripBlock | StubBranch | TwoPortBlock;

export interface IdealLineBlock {
  kind: 'ideal';
  impedance: number;
  delay: number;
}

export interface StripBlock {
  kind: 'strip';
  strip: Strip;
  /** With what its junctions add. Where they take more than all, the rest is a lossless shift back. */
  lengthAt(frequency: number): number;
}

export interface StubBranch {
  kind: 'stub';
  blocks: Block[];
  element: Stub;
}

/** The chain matrix [[a, b], [c, d]] / divisor of a reciprocal two-port. The divisor may be zero. */
export interface ChainMatrix {
  a: Complex;
  b: Complex;
  c: Complex;
  d: Complex;
  divisor: Complex;
}

/** Any other kind of block. */
export interface TwoPortBlock {
  kind: 'two-port';
  at(frequency: number): ChainMatrix;
}
