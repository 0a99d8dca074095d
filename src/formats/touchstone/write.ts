import { PARAMETER_NAMES, type ParameterName, type SParameters } from '../../core/response/s-parameters';
import type { Ports } from '../../core/structure';
import { responseRows } from '../rows';

/** Those that are no ASCII letter with an accent, as each is usually written out. */
const SPELLINGS: Record<string, string | undefined> = Object.fromEntries(
  `ß=ss æ=ae Æ=AE œ=oe Œ=OE ø=o Ø=O ł=l Ł=L đ=dj Đ=Dj ð=d Ð=D þ=th Þ=Th ı=i
  Ω=Ohm μ=u ε=eps λ=lambda θ=theta π=pi δ=delta Δ=Delta Γ=Gamma °=deg ±=+- ×=x ⁄=/ −=- –=- —=- ‘=' ’=' “=" ”="`
    .split(/\s+/)
    .map((pair) => pair.split('=')),
);

/** The format is ASCII, and a comment must stay one line. */
function commentLine(text: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/gu, (sign) => SPELLINGS[sign] ?? '?');
  return `! ${plain}`;
}

/**
 * Version 1, which every tool reads, unless the ports differ: only version 2 can say so.
 * Start each comment with a label of our own, since readers act on some, such as "! Port Impedance".
 */
export function writeTouchstone(
  response: SParameters,
  ports: Ports,
  comments: readonly string[],
  names: readonly ParameterName[] = PARAMETER_NAMES,
): string {
  const options = `# Hz S RI R ${ports.source}`;
  const rows = responseRows(response, names, ' ');
  const body =
    ports.source === ports.load || names.length === 1
      ? [options, rows]
      : [
          '[Version] 2.0',
          options,
          '[Number of Ports] 2',
          '[Two-Port Data Order] 21_12',
          `[Number of Frequencies] ${response.frequency.length}`,
          `[Reference] ${ports.source} ${ports.load}`,
          '[Network Data]',
          rows,
          '[End]',
        ];
  return `${[...comments.map(commentLine), ...body].join('\n')}\n`;
}
