// E. Hammerstad, "Computer-Aided Design of Microstrip Couplers with Accurate Discontinuity Models", 1981.
// The main arms are a and b, and the side arm is 2.
import { VACUUM_IMPEDANCE } from '../constants';
import type { Substrate } from '../structure';
import { armEffect, type ArmEffect, type JunctionModel } from './arm';
import { firstHigherMode, plateWidth, type Strip, type Wave } from './strip';

/** T² would turn negative near the first higher mode, where the model has ceased to hold. */
const LOWEST_TURNS_SQUARED = 0.1;

type Effects = [a: ArmEffect, b: ArmEffect, side: ArmEffect];

function effects(
  { height, permittivity }: Substrate,
  a: Wave,
  b: Wave,
  side: Wave,
  frequency: number,
): Effects {
  const z2 = side.impedance;
  // The fitted terms in f / fp stand still once any arm carries a second wave.
  const held = Math.min(frequency, firstHigherMode(Math.min(a.impedance, b.impedance, z2), height));
  const nearness = ({ impedance }: Wave): number => held / firstHigherMode(impedance, height);
  const sidePlate = plateWidth(side, height);
  const meanPlate = Math.sqrt(plateWidth(a, height) * plateWidth(b, height));
  const r = Math.sqrt(a.impedance * b.impedance) / z2;
  const logR = Math.log(r);
  const q = nearness(a) * nearness(b);
  const d2 = meanPlate * (0.5 - r * (0.05 + 0.7 * Math.exp(-1.6 * r) + 0.25 * r * q - 0.17 * logR));

  const mainArm = (wave: Wave): ArmEffect => {
    const ratio = wave.impedance / z2;
    const squared = nearness(wave) * nearness(wave);
    const offset = 0.5 - d2 / plateWidth(wave, height);
    const turnsSquared = 1 - Math.PI * squared * ((ratio * ratio) / 12 + offset * offset);
    const turns = Math.sqrt(Math.max(LOWEST_TURNS_SQUARED, turnsSquared));
    return armEffect(-0.055 * sidePlate * ratio * (1 - 2 * ratio * squared), { turns });
  };
  const armA = mainArm(a);
  const armB = mainArm(b);

  // √(da·db) with their common sign, and 0 where they differ, so that it is real and continuous.
  const product = armA.lengthening * armB.lengthening;
  const meanShift = product > 0 ? -Math.sign(armA.lengthening) * Math.sqrt(product) : 0;
  const wavelengths = meanPlate * frequency * Math.sqrt(a.delayPerLength * b.delayPerLength);
  const inAir = z2 / VACUUM_IMPEDANCE;
  const shape = 1 + 0.9 * logR + 4.5 * r * q - 4.4 * Math.exp(-1.3 * r) - 20 * inAir * inAir;
  const susceptance =
    (5.5 * wavelengths * (1 + 2 / permittivity) * meanShift * shape) /
    (sidePlate * z2 * armA.turns * armB.turns);
  return [armA, armB, armEffect(-d2, { susceptance })];
}

export function tee(substrate: Substrate, a: Strip, b: Strip, side: Strip): JunctionModel {
  return (frequency) => effects(substrate, a.at(frequency), b.at(frequency), side.at(frequency), frequency);
}

/**
 * Stubs on both sides of a strip. No current crosses the strip's centre line, so each side is a tee on a
 * strip of half the plate width, whose own centre lies a quarter of that width out.
 */
export function cross(substrate: Substrate, a: Strip, b: Strip, sides: readonly Strip[]): JunctionModel {
  const half = (wave: Wave): Wave => ({ ...wave, impedance: 2 * wave.impedance });
  return (frequency) => {
    const [halfA, halfB] = [half(a.at(frequency)), half(b.at(frequency))];
    const offset = Math.sqrt(plateWidth(halfA, substrate.height) * plateWidth(halfB, substrate.height)) / 2;
    const tees = sides.map((side) => effects(substrate, halfA, halfB, side.at(frequency), frequency));
    const mean = (arm: 0 | 1, figure: 'lengthening' | 'turns'): number =>
      tees.reduce((total, one) => total + one[arm][figure], 0) / tees.length;
    const mainArm = (arm: 0 | 1): ArmEffect =>
      armEffect(mean(arm, 'lengthening'), { turns: mean(arm, 'turns') });
    return [mainArm(0), mainArm(1), ...tees.map(([, , side]) => armEffect(side.lengthening - offset, side))];
  };
}
