import { complex, polar, ZERO, type Complex } from '../../core/complex';
import { LIMITS } from '../../core/limits';
import {
  currentDriven,
  powerWaves,
  toScattering,
  travellingWaves,
  voltageDriven,
} from '../../core/response/conversion';
import type { PortLaw } from '../../core/response/conversion';
import { emptySParameters, PARAMETER_NAMES, store, type Scattering } from '../../core/response/s-parameters';
import type { SampledNetwork } from '../../core/response/sampled';
import { decodeText } from '../text-encoding';
import { TouchstoneError, type TouchstoneNote } from './error';
import type { Header } from './header';
import { readRows, type Row } from './rows';

export interface TouchstoneData extends SampledNetwork {
  warnings: TouchstoneNote[];
}

export const TOO_LARGE = 'A Touchstone file may be 64 MB at most.';

/** Far past any real network, and small enough that no later sum of squares overflows. */
const LARGEST_VALUE = 1e30;

function matrixOf({ numbers }: Row, { format, portCount, isTriangular, isS12First }: Header): Scattering {
  const pair = (place: number): Complex => {
    const [first, second] = [numbers[2 * place + 1], numbers[2 * place + 2]];
    if (format === 'ri') return complex(first, second);
    return polar(format === 'db' ? 10 ** (first / 20) : first, (second * Math.PI) / 180);
  };
  if (portCount === 1) return { s11: pair(0), s21: ZERO, s12: ZERO, s22: ZERO };
  if (isTriangular) return { s11: pair(0), s21: pair(1), s12: pair(1), s22: pair(2) };
  return { s11: pair(0), s21: pair(isS12First ? 2 : 1), s12: pair(isS12First ? 1 : 2), s22: pair(3) };
}

/** Nothing where the data are S-parameters at real impedances already. */
function lawsOf({ parameter, impedances, isVersion2 }: Header): PortLaw[] | undefined {
  if (parameter === 's')
    return impedances.some(({ im }) => im !== 0) ? impedances.map(powerWaves) : undefined;
  const drives = {
    z: [currentDriven, currentDriven],
    y: [voltageDriven, voltageDriven],
    h: [currentDriven, voltageDriven],
    g: [voltageDriven, currentDriven],
  }[parameter];
  // Only version 1 normalises them.
  return drives.map((drive, port) => drive(isVersion2 ? 1 : impedances[port].re));
}

function solverImpedances({ portImpedances: parts = [] }: Row, portCount: number): Complex[] | undefined {
  if (parts.length !== 2 * portCount || !parts.every(Number.isFinite)) return undefined;
  const impedances = [complex(parts[0], parts[1]), complex(parts.at(-2)!, parts.at(-1)!)];
  return impedances.every(({ re }) => re > 0) ? impedances : undefined;
}

/**
 * A one- or two-port file of version 1 or 2, as S-parameters at real impedances. The ending of `name` tells
 * the number of ports where the file does not. Throws a `TouchstoneError`.
 */
export function readTouchstone(source: string | Uint8Array, name: string = ''): TouchstoneData {
  if (source.length > LIMITS.touchstoneBytes) throw new TouchstoneError(1, TOO_LARGE);
  const text = typeof source === 'string' ? source : decodeText(source).text;
  const portsByName = /\.[syzgh](\d+)p$/i.exec(name)?.[1];
  const { header, rows, warnings, notRenormalizedAt } = readRows(
    text,
    portsByName ? Number(portsByName) : undefined,
  );
  const { impedances, portCount = 2 } = header;
  const ports = { source: impedances[0].re, load: impedances[1].re };

  const isOffReference = (row: Row): boolean =>
    solverImpedances(row, portCount)!.some(({ re, im }, port) => re !== impedances[port].re || im !== 0);
  const hasOwnImpedances = header.parameter === 's' && rows.every((row) => solverImpedances(row, portCount));
  const renormalizes = hasOwnImpedances && rows.some(isOffReference);
  if (renormalizes) {
    const message = `The data are at the impedances in the "Port Impedance" comments, and are renormalised from them.`;
    warnings.push({ line: notRenormalizedAt ?? rows[0].line, message });
  } else if (notRenormalizedAt && !hasOwnImpedances) {
    const message = `The data are not renormalized, and not every row gives its port impedances. They are taken as ${ports.source} Ω.`;
    warnings.push({ line: notRenormalizedAt, message });
  }

  const laws = lawsOf(header);
  const response = emptySParameters(
    Float64Array.from(rows, ({ numbers }) => numbers[0] * header.hertzPerUnit),
  );
  rows.forEach((row, index) => {
    const rowLaws = renormalizes ? solverImpedances(row, portCount)!.map(travellingWaves) : laws;
    const matrix = matrixOf(row, header);
    const scattering = rowLaws ? toScattering(matrix, rowLaws, ports) : matrix;
    const isSound = (value: Complex): boolean => Math.abs(value.re) + Math.abs(value.im) < LARGEST_VALUE;
    if (!Object.values(scattering).every(isSound) || response.frequency[index] > LARGEST_VALUE) {
      throw new TouchstoneError(row.line, 'This row has no finite S-parameters.');
    }
    store(response, index, scattering);
  });
  return { response, ports, names: portCount === 1 ? ['s11'] : PARAMETER_NAMES, warnings };
}
