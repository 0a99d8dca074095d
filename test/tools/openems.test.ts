import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, exportAs } from '../../src/library';
import { TURNED, WITH_PARTS } from '../unit/support/boards';
import { rms, rowsOf } from '../unit/support/full-wave';
import { distance, fixture, near } from '../unit/support/helpers';
import { folderFor, PYTHON, run, titled } from './programs';

describe('openEMS', () => {
  function simulated(name, text) {
    const folder = folderFor('openems', name);
    writeFileSync(join(folder, 'a.py'), exportAs(titled(text), 'openems', { name: `${name}.wdn` }));
    run(folder, PYTHON, 'a.py');
    return readFileSync(join(folder, `${name}.s2p`), 'utf8');
  }

  it('stops before it takes the memory for a mesh above its limit', () => {
    const text =
      'substrate er=3.66 h=0.1mm\nline w=0.2mm l=5mm\nstub radial w=0.15mm r=30mm angle=90deg\nline w=0.2mm l=5mm\n';
    const folder = folderFor('openems', 'too-large');
    writeFileSync(join(folder, 'a.py'), exportAs(text, 'openems'));
    // The shell's limit holds even if the script's does not.
    const { status, stderr } = spawnSync('sh', ['-c', `ulimit -v 6000000; exec ${PYTHON} a.py`], {
      cwd: folder,
      encoding: 'utf8',
      timeout: 120_000,
    });
    assert.equal(status, 1);
    assert.match(
      stderr,
      /^The mesh has [\d.]+ million cells, which take about [\d.]+ GB\. MOST_CELLS allows 30 million/m,
    );
  });

  for (const name of ['via-stub', 'hairpin']) {
    it(`is within 0.03 rms of the reference for ${name}`, () => {
      const [rows, expected] = [
        simulated(name, fixture('fullwave', `${name}.wdn`)),
        fixture('fullwave', `${name}.s2p`),
      ].map(rowsOf);
      const error = rms(
        rows.flatMap((row, i) => [1, 3].map((k) => distance(row.slice(k), expected[i].slice(k)))),
      );
      console.log(`      ${error.toFixed(4)} rms`);
      near(error, 0, 0.03);
    });
  }

  // No reference has these, so the field solver stands in. It leaves out the parts' pads.
  for (const [name, text, allowed] of [
    ['turned', `ports source=50 load=75\n${TURNED}`, 0.03],
    ['with-parts', WITH_PARTS, 0.1],
  ]) {
    it(`writes a file for ${name} that an overlay reads, within ${allowed} rms of the field solver`, () => {
      const written = simulated(name, text);
      const { overlays, warnings } = analyze(`${text}overlay "a.s2p"`, {
        model: 'field',
        readFile: () => written,
      });
      console.log(`      ${overlays[0].rms.toFixed(4)} rms`);
      assert.deepEqual(warnings, []);
      near(overlays[0].rms, 0, allowed);
    });
  }
});
