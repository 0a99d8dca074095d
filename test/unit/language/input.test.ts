import assert from 'node:assert/strict';
import { analyze, check } from '../../../src/library';
import { example, EXAMPLES, nearRelative, sameResponse } from '../support/helpers';
import { expectMarked } from '../support/marked';

const CLEAN =
  'title "Café"\nsubstrate er=2.32 h=0.508mm t=35um\nsweep 100MHz..2GHz points=5\nline w=4.71mm l=(30mm - 2mm)\nstub open z=50ohm angle=90deg at=1.5GHz\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people type and save it', () => {
  const FORMS = {
    'in capitals': CLEAN.toUpperCase().replace('CAFÉ', 'Café'),
    'in lower case': CLEAN.replace(/Hz/g, 'hz').replace('Mhz', 'mhz'),
    'with spaces before units and around =': CLEAN.replace(/(\d)(mm|um|.Hz|ohm|deg)/g, '$1 $2').replaceAll(
      '=',
      ' = ',
    ),
    'with symbols for units': CLEAN.replace('um', 'µm').replace('ohm', 'Ω').replace('deg', '°'),
    'with the other code points for them': CLEAN.replace('um', '\u03bcm').replace('ohm', '\u2126'),
    'with decimal commas': CLEAN.replace(/(\d)\.(\d)/g, '$1,$2'),
    'with one unit for a range': CLEAN.replace('100MHz', '0.1'),
    'with a bare impedance': CLEAN.replace('50ohm', '50'),
    'with tabs and no-break spaces': CLEAN.replace(/ (?=[a-z])/g, '\t').replaceAll(' ', '\u00a0'),
    'with curly quotes and the Unicode minus': CLEAN.replace('"Café"', '“Café”').replace('-', '−'),
    'with CRLF': CLEAN.replaceAll('\n', '\r\n'),
    'with CR': CLEAN.replaceAll('\n', '\r'),
    'with a byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
    'in UTF-16LE': utf16(`\ufeff${CLEAN}`),
    'in UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
    'in UTF-16 without a mark': utf16(CLEAN),
    'in Windows-1252': Buffer.from(
      CLEAN.replace('"Café"', '\x93Café\x94').replace('um', 'µm').replace('deg', '°'),
      'latin1',
    ),
  };
  for (const [name, source] of Object.entries(FORMS)) {
    it(`reads the same ${name}`, () => {
      const result = analyze(source);
      assert.equal(result.title, 'Café');
      sameResponse(result, analyze(CLEAN), 1e-14);
    });
  }

  it('reads each example in capitals, with CR, in UTF-16', () => {
    for (const name of EXAMPLES) {
      sameResponse(
        analyze(utf16(example(name).toUpperCase().replaceAll('\n', '\r'))),
        analyze(example(name)),
        0,
      );
    }
  });

  it('names both readings of 1,500', () => {
    assert.match(check('sweep 1..1,500MHz')[0].message, /could be 1\.5 or 1500/);
  });

  it('converts each unit of length', () => {
    for (const length of ['0.0254m', '2.54cm', '25.4mm', '25400um', '1000mil', '1 in']) {
      nearRelative(analyze(`substrate er=1 h=1mm\nline w=1mm l=${length}`).segments[0].length, 0.0254, 1e-15);
    }
  });
});

describe('expressions', () => {
  const delay = (expression) =>
    analyze(`line z=50 delay=${expression}\nparam ТАУ = 2*half\nparam half = 5ps`).segments[0].delay;

  it('follow precedence, signs and dimensions, with names of any script, case and order', () => {
    const CASES = {
      'тау+2ps*3': 16,
      '(тау + 2ps)*3': 36,
      '20ps-4ps-1ps': 15,
      '-half*-2': 10,
      '0.25/2GHz': 125,
      '100ps*90%': 90,
      '50ohm*1pF': 50,
      '1nH/50ohm': 20,
      'half+0': 5,
    };
    for (const [expression, ps] of Object.entries(CASES))
      nearRelative(delay(expression), ps * 1e-12, 1e-14, expression);
  });

  it('are checked', () => {
    expectMarked(`
      param a = b+1mm
      param b = a
      #         ^ error parameter-cycle
      param c = 1mm+1ps
      #            ^ error wrong-dimension
      param d = 1mm/(2 - 2)
      #            ^ error invalid-value
      param D = 1
      #     ^ error duplicate-name
      line z=50 delay=a
      line z=c delay=1ps*1ps
      #              ^^^^^^^ error wrong-dimension
      line z=inf delay=1e999ps
      #      ^^^ error invalid-value
      #                ^^^^^^^ error invalid-value
      line z=0 delay=1ps
      #      ^ error invalid-value
      line z=50 delay=1ps n=1.5
      #                     ^^^ error invalid-value
    `);
  });

  it('may be very long, in one value or in a chain of parameters', () => {
    nearRelative(delay(Array(50_000).fill('1fs').join('+')), 50e-12, 1e-9);
    const chain = Array.from({ length: 20_000 }, (_, i) => `param p${i} = p${i + 1}`).join('\n');
    assert.equal(analyze(`${chain}\nparam p20000 = 70\nline z=p0 delay=1ps`).segments[0].impedance, 70);
  });
});
