import { expectMarked } from '../support/marked';

const CASES = {
  'a misspelt statement': `
    lien z=50 delay=1ps
    #^^^ error unknown-statement`,
  'a misspelt substrate, without blaming the lines': `
    substrat er=4.4 h=1mm
    #^^^^^^^ error unknown-statement
    line w=1mm l=9mm`,
  'a faulty substrate, without blaming the lines': `
    substrate er=0.4 h=1mm
    #            ^^^ error invalid-value
    line w=1mm l=9mm`,
  'a missing substrate, once': `
    line w=1mm l=9mm
    #    ^^^^^ error missing-substrate
    line w=1mm l=9mm`,
  'a misspelt key, which is not also missing': `
    line z=50 dealy=1ps
    #         ^^^^^ error unknown-key`,
  'a key that an object would inherit': `
    line z=50 delay=1ps constructor=1
    #                   ^^^^^^^^^^^ error unknown-key`,
  'a missing key': `
    line z=50 angle=90deg
    #^^^ error missing-key`,
  'a missing value': `
    line z= delay=1ps
    #    ^^ error missing-value`,
  'a missing =': `
    line z 50 delay=1ps
    #    ^ error unexpected-token`,
  'a comma between values': `
    line z=50ohm, delay=1ps
    #           ^ error unexpected-token`,
  'a hyphen in a name': `
    line feed-in z=50 delay=1ps
    #    ^^^^^^^ error unexpected-token`,
  'keys of two forms': `
    line z=50 delay=1ps l=3mm
    #                   ^ error conflicting-keys`,
  'a stub of no kind': `
    stub z=50 delay=1ps
    #^^^ error missing-value`,
  'a misspelt kind': `
    stub shorted z=50 delay=1ps
    #    ^^^^^^^ error unknown-word`,
  'a misspelt stub, whose braces still match': `
    stbu open {
    #^^^ error unknown-statement
      line z=50 delay=1ps
    }`,
  'an unclosed brace, without blaming the settings after it': `
    stub open {
    #         ^ error unclosed-brace
      line z=50 delay=1ps
    sweep 1..2GHz`,
  'a forgotten opening brace': `
    stub open
    #^^^ error missing-key
      line z=50 delay=1ps
    }`,
  'a stray closing brace': `
    line z=50 delay=1ps }
    #                   ^ error unmatched-brace`,
  'a brace after a line': `
    line z=50 delay=1ps {
    #                   ^ error unexpected-token
    }`,
  'a faulty line, without calling its stub empty': `
    stub open {
      line z=50 delay=1
    #                 ^ error missing-unit
    }`,
  'a setting in braces': `
    stub open {
      ports z=75
    # ^^^^^ error misplaced-setting
      line z=50 delay=1ps
    }`,
  'an unclosed title': `
    title "Open stub
    #     ^^^^^^^^^^ error unclosed-string
    line z=50 delay=1ps`,
  'an impedance that no strip has': `
    substrate er=4.4 h=1mm
    line z=500 l=9mm
    #      ^^^ error impedance-out-of-reach`,
  'each of several mistakes': `
    sweep 1..2GHz pionts=5
    #             ^^^^^^ error unknown-key
    line z=-50 delay=1mm
    #      ^^^ error invalid-value
    #                ^^^ error wrong-dimension
    line z=50 delay=1ps`,
  'a junction wider than its arm': `
    substrate er=4.4 h=1mm
    discontinuities edges
    sweep 1GHz
    line w=1mm l=1mm
    #          ^^^^^ warning correction-too-long
    stub open w=4mm l=9mm`,
};

describe('one mistake gives one diagnostic, on its token', () => {
  for (const [name, text] of Object.entries(CASES)) it(name, () => void expectMarked(text));
});
