/** Uniform in [0, 1). */
export type Random = () => number;

/** A Weyl sequence through the finaliser of MurmurHash3: repeatable, and the same on every platform. */
export function seededRandom(seed: number): Random {
  const mixed = (value: number): number => {
    const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let state = mixed(seed);
  return () => mixed((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}
