import assert from 'node:assert/strict';
import { doubtsOfFit } from '../../../src/formats/fit-summary';
import { compile } from '../../../src/language/compile';
import { FEATURES } from '../../../src/language/features';
import { applyEdits } from '../../../src/language/span';
import { analyze, check, exportAs, fit, optimize } from '../../../src/library';

const BOARD =
  'param dk = 4.4\nparam len = 20mm\nsubstrate er=dk h=1mm\nmodel physical\nstub open w=2mm l=len\n';

describe('new values', () => {
  const [dk, len] = FEATURES.sliders(compile(BOARD));
  const write = (text, ...values) => {
    const { edits, ...rest } = FEATURES.valueEdits(compile(text), values);
    return { text: applyEdits(text, edits), ...rest };
  };

  it('go in by name, and leave a parameter that has changed meanwhile', () => {
    const typed = `# a note\n${BOARD.replace('4.4', '4.6')}`;
    assert.deepEqual(write(typed, { was: dk, value: 4 }, { was: len, value: 25 }), {
      text: typed.replace('20mm', '25mm'),
      overtaken: ['dk'],
    });
  });

  it('are no conflict where the text has them already', () => {
    const typed = BOARD.replace('4.4', '4.6');
    assert.deepEqual(write(typed, { was: dk, value: 4.6 }, { was: len, value: 20 }), {
      text: typed,
      overtaken: [],
    });
  });

  it('are refused where they would make an error, but not for an error that is there', () => {
    const { text, refusal } = write(BOARD, { was: dk, value: 0.5 });
    assert.equal(text, BOARD);
    assert.match(refusal, /at least 1/);
    assert.match(write(`${BOARD}lin`, { was: dk, value: 3 }).text, /dk = 3\n/);
  });
});

describe('the choice of a model', () => {
  it("becomes the text's, with its comments kept", () => {
    for (const text of [
      'line z=50 delay=1ps',
      'line w=1mm l=9mm\nsubstrate er=4 h=1mm # mine',
      'model digital # mine\nline z=50 delay=1ps',
    ]) {
      const edited = applyEdits(text, FEATURES.modelEdits(compile(text), 'physical'));
      assert.equal(analyze(edited).model, 'physical');
      assert.equal(edited.includes('# mine'), text.includes('# mine'));
    }
  });
});

describe("a board's plain εr and loss", () => {
  const board = (substrate, strip = 'w=3mm') =>
    `param dk = 1\nsubstrate ${substrate} # FR-4\nmodel physical\nsweep 0.1..4GHz points=41\nstub open ${strip} l=20mm\n`;
  const withParameters = (text) => {
    const { edits, names } = FEATURES.boardParameterEdits(compile(text), ['er', 'tand']);
    return { text: applyEdits(text, edits), names };
  };

  it('become parameters with free names, and the result stays', () => {
    for (const substrate of [
      'er=4.4 h=1.6mm tand=0.02',
      'h=1.6mm er=(2 * 2.2)',
      'tand=0,02 h=1.6mm er=1.1',
    ]) {
      const { text, names } = withParameters(board(substrate));
      assert.deepEqual(names, ['dk2', 'loss']);
      assert.deepEqual(
        check(text).filter(({ severity }) => severity === 'error'),
        [],
      );
      assert.deepEqual(analyze(text).s21, analyze(board(substrate)).s21);
    }
  });

  it('are then fitted to the overlay that is chosen, which is named', () => {
    const files = Object.fromEntries(
      [4.1, 4.7].map((er) => [`${er}.s2p`, exportAs(board(`er=${er} h=1.6mm tand=0.015`), 'touchstone')]),
    );
    const { text, names } = withParameters(
      `${board('er=4.4 h=1.6mm')}overlay "4.1.s2p"\noverlay "4.7.s2p"\n`,
    );
    const fitted = fit(text, { vary: names, overlay: '4.7.s2p', readFile: (path) => files[path] });
    assert.deepEqual(
      [fitted.overlay, ...fitted.parameters.map(({ value }) => value)],
      ['4.7.s2p', 4.7, 0.015],
    );
    assert.deepEqual(doubtsOfFit(fitted), []);
  });

  it('stay as they are under the optimiser, which says so where a range lets it vary them', () => {
    const design = `param len = 20mm range=15..25mm\nspec s21 < -20dB at 2GHz\n${board('er=4.4 h=1.6mm tand=0.02').replace('l=20mm', 'l=len')}`;
    const { text } = withParameters(design);
    assert.match(optimize(text).text, /dk2 = 4\.4\nparam loss = 0\.02\n/);
    assert.equal(optimize(text).ofLaminate, undefined);
    assert.deepEqual(optimize(text.replace('= 0.02', '= 0.02 range=0..0.1')).ofLaminate, ['loss']);
  });

  it('are told of where a length makes up for εr, or where εr would change a width', () => {
    const options = { readFile: () => exportAs(board('er=4.6 h=1.6mm'), 'touchstone') };
    const ofLength = `param len = 20mm range=15..25mm\n${board('er=4.4 h=1.6mm').replace('l=20mm', 'l=len')}overlay "a.s2p"`;
    assert.match(doubtsOfFit(fit(ofLength, options))[0], /^εr is a plain number/);
    const { text } = withParameters(`${board('er=4.4 h=1.6mm', 'z=50')}overlay "a.s2p"`);
    assert.match(doubtsOfFit(fit(text, { ...options, vary: ['dk2'] }))[0], /z= sizes/);
  });
});
