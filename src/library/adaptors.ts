import type { Connection } from '../core/network/adaptors';
import type { WaveBlock } from '../core/network/wave-network';

export type AdaptorReport =
  | { kind: 'two-port'; place: string; alpha: number }
  | { kind: Connection; place: string; alpha1: number; alpha3: number };

/** From source to load, with a branch's adaptors after the one that it hangs on. */
export function listAdaptors(blocks: readonly WaveBlock[], found: AdaptorReport[] = []): AdaptorReport[] {
  for (const block of blocks) {
    if (block.kind === 'two-port') {
      found.push({ kind: 'two-port', place: block.between.join(' → '), alpha: block.alpha });
    } else if (block.kind === 'three-port') {
      const { connection, element, alpha1, alpha3 } = block;
      found.push({ kind: connection, place: element.name, alpha1, alpha3 });
      listAdaptors(block.branch, found);
    }
  }
  return found;
}
