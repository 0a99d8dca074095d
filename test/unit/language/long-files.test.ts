import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from '../../../src/language/compile';
import { FEATURES } from '../../../src/language/features';
import { plainSegment } from '../../../src/language/syntax/plain';

const word = (...words) => fc.constantFrom(...words);
const soundForm = word(
  ' z=50 delay=10ps',
  ' w=1.5mm l=len',
  ' z=70ohm l=9mm n=3',
  ' z=50 angle=90deg at=1ghz',
);
const anyPair = fc
  .tuple(
    word('w', 'l', 'z', 'delay', 'n', 'via', 'in', 'e'),
    word('1', '1e', '1e3', '2.5mm', '1.', '1.2.3', '1,500mm', '3ps', 'len', 'w', '', '(1', '4 mm'),
  )
  .map(([key, value]) => ` ${key}=${value}`);
const segment = fc
  .tuple(
    word('line', '  line', 'stub open', 'stub  short', 'stub', 'linear'),
    word('', '', ' a', ' A_1', ' w', ' 1a'),
    fc.oneof(soundForm, fc.constant('')),
    fc.array(anyPair, { maxLength: 2 }),
  )
  .map((parts) => parts.flat().join(''));
const lines = fc.array(fc.oneof({ weight: 6, arbitrary: segment }, word('{', '}', 'stub open {')), {
  minLength: 1,
  maxLength: 6,
});

const FIRST_LINE = 1000;
const HEAD = `substrate er=4.4 h=1.6mm\nparam len = 9mm${'\n'.repeat(FIRST_LINE - 1)}`;

function allThatIsSeen(text, column) {
  const compilation = compile(text);
  const position = { line: FIRST_LINE, column };
  return [
    compilation.structure,
    compilation.diagnostics,
    FEATURES.format(compilation),
    FEATURES.outline(compilation),
    FEATURES.hover(compilation, position),
    FEATURES.references(compilation, { line: 1, column: 7 }, true),
    FEATURES.inlayHints(compilation, 0, Infinity),
    FEATURES.actions(compilation, 0, Infinity),
  ];
}

describe('far down a file', () => {
  it('a plain segment means what it would if it were parsed at once', () => {
    let plain = 0;
    fc.assert(
      fc.property(lines, fc.nat(30), (all, column) => {
        // A space at its end keeps a line from being plain.
        const spaced = all.map((line) => `${line} `);
        plain += all.filter((line) => plainSegment(line, 0, 0)).length;
        assert.ok(!spaced.some((line) => plainSegment(line, 0, 0)));
        assert.deepEqual(
          allThatIsSeen(HEAD + all.join('\n'), column),
          allThatIsSeen(HEAD + spaced.join('\n'), column),
        );
      }),
    );
    assert.ok(plain > 10);
  });
});
