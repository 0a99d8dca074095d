import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { analyze, check, convert, exportAs, TouchstoneError } from '../../../src/library';
import { folderWith } from '../support/command-line';
import { borrowed, near, nearRelative } from '../support/helpers';
import { structures, textOf } from '../support/random-structures';

function rowsAt50(source, name = 'a.s2p') {
  const [options, ...rows] = convert(source, name).text.trim().split('\n');
  assert.equal(options, '# Hz S RI R 50');
  return rows.map((row) => row.split(' ').map(Number));
}

function sameRow(actual, expected, tolerance = 1e-9) {
  assert.equal(actual.length, expected.length);
  nearRelative(actual[0], expected[0], 1e-12, 'frequency');
  expected
    .slice(1)
    .forEach((value, i) => near(actual[i + 1], value, tolerance * Math.max(1, Math.abs(value))));
}

const ROW = '1 .1 0 .2 0 .3 0 .4 0';
const PLAIN = [1e9, 0.1, 0, 0.2, 0, 0.3, 0, 0.4, 0];
const V2 = '[Version] 2.0\n# RI\n[Number of Ports] 2\n';
/** 50 Ω in series, and 50 Ω in shunt. */
const SERIES = [1e9, 1 / 3, 0, 2 / 3, 0, 2 / 3, 0, 1 / 3, 0];
const SHUNT = [1e9, -1 / 3, 0, 2 / 3, 0, 2 / 3, 0, -1 / 3, 0];
const THROUGH = [1e9, 0, 0, 1, 0, 1, 0, 0, 0];
/** A through, seen from 50 and 75 Ω. */
const STEP = `1 .2 0 ${Math.sqrt(0.96)} 0 ${Math.sqrt(0.96)} 0 -.2 0`;

describe('reading Touchstone', () => {
  const readable = {
    'a bare option line': [`#\n${ROW}`, PLAIN],
    'options in any order and case': ['# r 50 ri MHZ s\n1000 .1 0 .2 0 .3 0 .4 0', PLAIN],
    'a later option line': [`# RI\n# Hz DB\n${ROW}`, PLAIN],
    'dB and degrees': ['# DB\n1 -20 90 0 180 0 -90 -inf 0', [1e9, 0, 0.1, -1, 0, 0, -1, 0, 0]],
    'blanks, tabs, CR and comments': [`  ! 20 °C\r \t# RI ! x\r${ROW.replaceAll(' ', '\t')} ! y\r`, PLAIN],
    'a wrapped row': ['# RI\n1 .1 0 .2 0\n .3 0\n .4 0', PLAIN],
    'decimal commas': ['# RI R 50,0\n1,000 0,1 0 0,2 0 0,3 0 4,0E-1 0', PLAIN],
    'a byte-order mark': [Buffer.from(`\ufeff# RI\n${ROW}`), PLAIN],
    'UTF-16': [Buffer.from(`\ufeff# RI\r\n${ROW}`, 'utf16le'), PLAIN],
    'Latin-1': [Buffer.from(`! 20 °C\n# RI\n${ROW}`, 'latin1'), PLAIN],
    'noise rows of version 1': [`# RI\n${ROW}\n1 .7 .6 69 .3\n2 .7 .6 69 .3`, PLAIN],
    'noise rows of version 2': [
      `${V2}[Network Data]\n${ROW}\n[Noise Data]\n4 .7 .6 69 19\n[End]\nrest`,
      PLAIN,
    ],
    'the order 12_21': [`${V2}[Two-Port Data Order] 12_21\n1 .1 0 .3 0 .2 0 .4 0`, PLAIN],
    'a triangular matrix': [`${V2}[Matrix Format] Lower\n1 0 0 1 0 0 0`, THROUGH],
    'an information block': [`${V2}[Begin Information]\nx\n[Reference] y\n[End Information]\n${ROW}`, PLAIN],
    'a reference for each port': [`# RI R 50 75\n${STEP}`, THROUGH],
    'a reference over two lines': [`${V2}[Reference] 50\n 75\n${STEP}`, THROUGH],
    'normalised Z': ['# Z RI R 25\n1 2 0 2 0 2 0 2 0', SHUNT],
    'normalised Y': ['# Y RI R 100\n1 2 0 -2 0 -2 0 2 0', SERIES],
    'normalised H': ['# H RI R 25\n1 2 0 -1 0 1 0 0 0', SERIES],
    'normalised G': ['# G RI R 25\n1 .5 0 1 0 -1 0 0 0', SHUNT],
    'Z of version 2, in ohms': ['[Version] 2.1\n# Z RI R 25\n1 50 0 50 0 50 0 50 0', SHUNT],
  };
  for (const [what, [source, expected]] of Object.entries(readable)) {
    it(`takes ${what}`, () => {
      const rows = rowsAt50(source, 'A.S2P');
      assert.equal(rows.length, 1);
      sameRow(rows[0], expected);
      assert.deepEqual(convert(source, 'A.S2P').warnings, []);
    });
  }

  it('takes a one-port, by its name or by its rows', () => {
    for (const name of ['a.s1p', 'a.txt']) sameRow(rowsAt50('# Z RI R 75\n1 1 0', name)[0], [1e9, 0.2, 0]);
  });

  it("renormalises a solver's data from the impedances in its comments, and says so", () => {
    const source = `!Data is not renormalized\n# RI\n${STEP}\n! Port Impedance50 0 75 0`;
    sameRow(rowsAt50(source)[0], THROUGH);
    assert.match(convert(source).warnings[0].message, /renormalised from them/);
    assert.match(convert(`!Data is not renormalized\n#\n${ROW}`).warnings[0].message, /taken as 50 Ω/);
  });

  it('takes a complex reference as power waves, and warns', () => {
    // Nothing comes back from the conjugate of the reference, 50 − 50j Ω.
    const source = '# RI R (50+50j)\n1 0 0';
    sameRow(rowsAt50(source, 'a.s1p')[0], [1e9, 0.2, -0.4]);
    assert.match(convert(source).warnings[0].message, /complex/);
  });

  const broken = {
    'a cut-off last row': [`#\n${ROW}\n2 .1 0 .2 0`, 3, /cut off/],
    'a short row in the middle': [`#\n1 .1 0 .2\n${ROW}`, 2, /cut off/],
    'fewer rows than promised': [`${V2}[Number of Frequencies] 2\n${ROW}`, 4, /promises 2/],
    'four ports': ['[Version] 2.0\n#\n[Number of Ports] 4', 3, /4 ports/],
    "a one-port's rows": ['#\n1 0 0\n2 0 0\n3 0 0', 2, /one-port/],
    'a word among the numbers': ['#\n1 NaN 0', 2, /"NaN" is not/],
    'an unknown option': ['# GHz Q', 1, /"q" is not an option/],
    'a falling frequency': [`#\n2 .1 0 .2 0 .3 0 .4 0\n${ROW}`, 3, /falls/],
    'a reference of 0': [`# R 0\n${ROW}`, 1, /greater than 0/],
    'a singular row': ['# Z RI\n1 -1 0 0 0 0 0 1 0', 2, /no finite/],
    'no data': ['! nothing', 1, /no network data/],
    'a file past the limit': [new Uint8Array(64 * 1024 * 1024 + 1), 1, /64 MB/],
  };
  for (const [what, [source, line, message]] of Object.entries(broken)) {
    it(`names the line and the cause of ${what}`, () =>
      assert.throws(() => convert(source, 'a.s2p'), { line, message }));
  }

  it('refuses three ports by the name', () => assert.throws(() => convert(`#\n${ROW}`, 'a.s3p'), /3 ports/));

  it('gives finite numbers or its own error, whatever the text', () => {
    const words = [
      ...'# ! R Z Y DB 0 1 -1 1e308 -inf [End] [Reference] [Version]'.split(' '),
      '\n',
      `\n${ROW}\n`,
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 12 }), (parts) => {
        try {
          assert.ok(rowsAt50(parts.join(' ')).flat().every(Number.isFinite));
        } catch (error) {
          if (!(error instanceof TouchstoneError)) throw error;
        }
      }),
    );
  });

  it('reads an export at any ports back as the same structure at 50 Ω', () => {
    fc.assert(
      fc.property(structures(), (structure) => {
        const sweep = 'sweep 1..7GHz points=3';
        const at50 = analyze(textOf({ ...structure, source: 50, load: 50 }, sweep));
        rowsAt50(exportAs(textOf(structure, sweep), 'touchstone')).forEach((row, i) =>
          sameRow(row, [at50.frequency[i], ...at50.s11[i], ...at50.s21[i], ...at50.s12[i], ...at50.s22[i]]),
        );
      }),
    );
  });

  it("reads all of scikit-rf's test files, as scikit-rf does", function () {
    const folder = borrowed(this, 'touchstone');
    const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    for (const name of readdirSync(folder).filter((file) => file !== 'expected.json')) {
      const bytes = readFileSync(join(folder, name));
      const rows = rowsAt50(bytes, name);
      if (!expected[name]) {
        assert.ok(convert(bytes, name).warnings.length > 0, name);
        continue;
      }
      assert.equal(rows.length, expected[name].points, name);
      sameRow(rows[0], expected[name].first, 1e-8);
      sameRow(rows.at(-1), expected[name].last, 1e-8);
    }
  });
});

describe('an overlay', () => {
  const stub = (delay, band) => `sweep ${band}\nstub open z=50 delay=${delay}ps\n`;

  it('is renormalised, and compared only where it has data', () => {
    const readFile = () => exportAs(`ports source=20 load=75\n${stub(125, '1..3GHz')}`, 'touchstone');
    const [{ from, to, rms, notches }] = analyze(`${stub(125, '0..9GHz')}overlay "a.s2p"`, {
      readFile,
    }).overlays;
    assert.deepEqual([from, to, notches.length], [1e9, 3e9, 1]);
    near(rms, 0, 1e-12);
  });

  it('gives the shift of each notch, placed between its points', () => {
    const readFile = () => exportAs(stub(120, '0..7GHz points=141'), 'touchstone');
    const [{ notches }] = analyze(`${stub(125, '0..7GHz')}overlay "a.s2p"`, { readFile }).overlays;
    assert.equal(notches.length, 2);
    notches.forEach(({ predicted, measured }) => nearRelative(measured / predicted, 125 / 120, 1e-4));
  });

  it('is a warning on its line where it is broken, and the result stands', () => {
    const text = `${stub(125, '1..3GHz')}overlay "a.s2p"`;
    const [{ line, column, severity, message }] = check(text, { readFile: () => '#\n1 2' });
    assert.deepEqual([line, column, severity], [3, 9, 'warning']);
    assert.match(message, /broken at its line 2/);
    assert.equal(analyze(text, { readFile: () => '#\n1 2' }).notches.length, 1);
  });

  it('is found beside its structure by the command line', () => {
    const { wdn } = folderWith({ 'a.wdn': `${stub(125, '1..3GHz')}overlay "b.s2p"` });
    assert.match(wdn('check', 'a.wdn').stdout, /a\.wdn:3:9: warning overlay-unreadable: .*no such file/);
    wdn('export', 'a.wdn', '-o', 'b.s2p');
    assert.match(wdn('analyze', 'a.wdn').stdout, /b\.s2p +rms difference .* lies at 2 GHz/);
  });
});

describe('wdn convert', () => {
  it('writes the standard form, and tells a broken file from a missing one', () => {
    const { wdn, read } = folderWith({ 'a.s2p': `#\n${ROW}`, 'b.s2p': '#\n1 2' });
    assert.equal(wdn('convert', 'a.s2p', '-o', 'c.s2p').status, 0);
    assert.equal(read('c.s2p'), '# Hz S RI R 50\n1000000000 0.1 0 0.2 0 0.3 0 0.4 0\n');
    const { status, stderr } = wdn('convert', 'b.s2p');
    assert.deepEqual([status, stderr.slice(0, 15)], [1, 'b.s2p:2: error:']);
    assert.equal(wdn('convert', 'none.s2p').status, 2);
    assert.equal(wdn('convert', 'a.s2p', '-o', 'a.s2p').status, 2);
  });
});
