// Snippets come from completion, since VS Code would offer contributed ones anywhere in a line.
import type { ModelChoice } from '../../core/structure';
import { LAMINATES } from '../laminates';
import type { Parameters } from '../reading/parameters';
import type { Reading } from '../reading/read';
import type { Suggestion } from './completion';

/** Their tab stops come before those of a snippet's body, which start at 4. */
const SETTINGS = {
  substrate: 'substrate er=${1:4.4} h=${2:1.6mm}',
  sweep: 'sweep ${3:0.1..4GHz}',
  model: 'model physical',
};

interface Snippet {
  label: string;
  help: string;
  /** The settings that it brings, where the file has none. */
  brings?: (keyof typeof SETTINGS)[];
  isOfStrips?: boolean;
  /** The model that would refuse it. */
  refusedBy?: ModelChoice;
  body: string[];
}

const STRUCTURES: Snippet[] = [
  {
    label: 'notch-filter',
    help: 'A whole file: one open stub between two feeds.',
    brings: ['substrate', 'sweep', 'model'],
    body: ['line      z=50ohm l=15mm', 'stub open z=50ohm l=${4:20mm}', 'line      z=50ohm l=15mm'],
  },
  {
    label: 'open-stub',
    help: 'An open stub: a notch where it is a quarter wave.',
    isOfStrips: true,
    body: ['stub open z=${4:50ohm} l=${5:20mm}'],
  },
  {
    label: 'shorted-stub',
    help: 'A stub grounded by a via.',
    isOfStrips: true,
    body: ['stub short z=${4:50ohm} l=${5:20mm} via=${6:0.5mm}'],
  },
  {
    label: 'elliptic-branch',
    help: 'A narrow line and a wide patch that resonate in series.',
    isOfStrips: true,
    body: ['stub open {', '  line z=${4:100ohm} l=${5:5mm}', '  line z=${6:25ohm}  l=${7:6mm}', '}'],
  },
  {
    label: 'stepped-lowpass',
    help: 'Three sections: wide, narrow, wide.',
    isOfStrips: true,
    body: ['line z=${4:25ohm}  l=${5:5mm}', 'line z=${6:100ohm} l=${7:9mm}', 'line z=${4:25ohm}  l=${5:5mm}'],
  },
  {
    label: 'radial-stub',
    help: 'A sector: a wide notch, as in a bias line.',
    isOfStrips: true,
    body: ['stub radial w=${4:1mm} r=${5:10mm} angle=${6:70deg}'],
  },
  {
    label: 'hairpin-row',
    help: 'Three hairpin resonators, to stand between two lines.',
    isOfStrips: true,
    refusedBy: 'digital',
    body: [
      'resonator hairpin w=${4:1.5mm} l=${5:17mm} span=${6:3mm} tap=${7:5mm}',
      'gap ${8:0.5mm}',
      'resonator hairpin w=${4:1.5mm} l=${5:17mm} span=${6:3mm}',
      'gap ${8:0.5mm}',
      'resonator hairpin w=${4:1.5mm} l=${5:17mm} span=${6:3mm} tap=${7:5mm}',
    ],
  },
  {
    label: 'quarter-wave',
    help: 'An ideal line that matches two impedances at one frequency.',
    refusedBy: 'field',
    body: ['line z=${4:70.7ohm} angle=90deg at=${5:2GHz}'],
  },
];

/** A tab stop with its default, or with its choices. */
const TAB_STOP = /\$\{\d+[:|]([^,|}]*)[^}]*\}/g;

function suggestion(label: string, help: string, lines: string[]): Suggestion {
  const template = lines.join('\n');
  return { kind: 'snippet', label, help, template, text: template.replace(TAB_STOP, '$1') };
}

/** `head` is the keyword, where that is still to be written. */
export function laminateSnippets(head: string): Suggestion[] {
  return LAMINATES.map(({ name, note, er, tand, at, heights }) => {
    const label = `laminate-${name.replace(/[^A-Z\d]/g, '')}`;
    const h = `\${1|${heights.map((height) => `${height}mm`).join(',')}|}`;
    const line = `${head}er=${er} h=${h} t=\${2|35um,18um,1oz,0.5oz|} tand=${tand} at=${at}GHz # ${name}`;
    const help = `${name}: εr ${er} and tan δ ${tand} at ${at} GHz. ${note}`;
    return { ...suggestion(label, help, [line]), filter: `${label} ${name}` };
  });
}

function tunable(parameters: Parameters): Suggestion {
  let name = 'len';
  for (let count = 2; parameters.has(name); count++) name = `len${count}`;
  return suggestion('tunable', 'A parameter with a range.', [
    `param \${1:${name}} = \${2:20mm} range=\${3:10..30mm}`,
  ]);
}

/** Those that may stand where a statement starts. */
export function statementSnippets(
  { parameters, settings: { model } }: Reading,
  isSet: (keyword: string) => boolean,
  isInBraces: boolean,
): Suggestion[] {
  const structures = STRUCTURES.flatMap(({ label, help, body, isOfStrips, refusedBy, brings }) => {
    if (refusedBy && refusedBy === model) return [];
    const wanted = brings ?? (isOfStrips && !isSet('substrate') ? (['substrate', 'model'] as const) : []);
    if (isInBraces && wanted.length > 0) return [];
    const settings = wanted.filter((keyword) => !isSet(keyword)).map((keyword) => SETTINGS[keyword]);
    return suggestion(label, help, settings.length > 0 ? [...settings, '', ...body] : body);
  });
  if (isInBraces) return structures;
  return [...structures, tunable(parameters), ...(isSet('substrate') ? [] : laminateSnippets('substrate '))];
}
