import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportAs } from '../../src/library';
import { BOARDS, TURNED } from '../unit/support/boards';
import { nearRelative } from '../unit/support/helpers';
import { folderFor, geometryOf, PYTHON, run, squareMillimetres, titled } from './programs';

describe('pcbnew', () => {
  for (const [name, text] of Object.entries(BOARDS).filter(([, one]) => one !== TURNED)) {
    it(`loads ${name}, and its design-rule check passes`, () => {
      const folder = folderFor('kicad', name);
      writeFileSync(join(folder, `${name}.kicad_mod`), exportAs(titled(text), 'kicad', { name }));
      const found = JSON.parse(
        run(folder, PYTHON, join(__dirname, 'kicad.py'), join(folder, `${name}.kicad_mod`), folder).stdout,
      );
      run(folder, 'gerbv', '--export=png', '--dpi=400', '--output=top.png', 'board-top.gbr');
      assert.deepEqual(found.counts, [0, 0, 0], found.report);
      assert.deepEqual(found.pads, ['1', '2', ...geometryOf(text).holes.map(() => '3')]);
      assert.deepEqual([found.isNetTie, found.pourArea > 100, found.isPouredNearCopper], [true, true, false]);
      nearRelative(found.copperArea, squareMillimetres(text), 1e-5);
      assert.match(found.description, /^A "title" \\ \$ \{X\} %\*, ''' é\. .* mm of er \d/);
    });
  }
});
