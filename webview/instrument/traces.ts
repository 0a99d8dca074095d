// Which traces a frequency view shows, and how each is told from the others.
import type { ParameterName, SParameters, Trace } from '../../src/core/response/s-parameters';
import { polyline, shape } from '../../src/formats/svg/picture';
import type { Result } from '../../src/protocol';
import { element, fromShape } from '../dom';
import { post } from '../host';
import type { Stroke } from '../plot/series';
import { shown } from '../shown';
import { change, state } from '../state';
import { toggle } from '../toolkit';

export interface Curve extends Stroke {
  label: string;
  name: ParameterName;
  /** What tells it from the result's own trace: a file, the other model, or "held". */
  source?: string;
  frequency: Float64Array;
  trace: Trace;
}

/** Colour says which parameter it is, and the dash says it again or says whose it is. */
const COMPANION_DASHES = [
  [2, 3],
  [9, 3, 2, 3],
  [14, 4],
  [9, 3, 2, 3, 2, 3],
  [2, 7],
  [4, 4],
  [14, 4, 4, 4],
  [5, 9],
  [1, 2],
];

function ownStroke(name: ParameterName): Stroke {
  return {
    colour: name,
    dash: name.endsWith('2') ? [7, 5] : [],
    width: name === 's21' ? 2.25 : 1.5,
    opacity: 1,
  };
}

export function swatch({ colour, dash, width, opacity }: Stroke): SVGElement {
  const line = polyline([0, 4, 22, 4], {
    'stroke-width': width,
    'stroke-dasharray': dash.join(' '),
    opacity,
  });
  const drawn = fromShape(
    shape('svg', { class: 'swatch', width: 22, height: 8, 'aria-hidden': 'true' }, [line]),
  );
  drawn.style.color = `var(--${colour})`;
  return drawn;
}

function curvesOf(result: Result, names: readonly ParameterName[]): Curve[] {
  const of = (
    response: SParameters,
    present: readonly ParameterName[],
    source?: string,
    style?: Partial<Stroke>,
  ): Curve[] =>
    names
      .filter((name) => present.includes(name))
      .map((name) => ({
        ...ownStroke(name),
        ...style,
        label: source ? `${name.toUpperCase()} ${source}` : name.toUpperCase(),
        name,
        source,
        frequency: response.frequency,
        trace: response[name],
      }));
  return [
    ...of(result.response, result.names),
    ...result.companions.flatMap(({ response, names: present, label }, index) =>
      of(response, present, label, { dash: COMPANION_DASHES[index], width: 1.5 }),
    ),
    ...(shown.held ? of(shown.held, result.names, 'held', { opacity: 0.35 }) : []),
  ];
}

/** A view's switches for its traces, and the legend of those that have no switch. */
export class TraceChooser {
  readonly switches: HTMLElement;
  readonly hold = toggle(['Hold'], 'Keep the present traces as a ghost', (isOn) =>
    post({ type: 'hold', isOn }),
  );
  readonly legend = element('div', { class: 'bar legend' });
  private readonly toggles;

  constructor(
    private readonly view: string,
    private readonly offered: readonly ParameterName[],
    private readonly atFirst: ParameterName[],
  ) {
    this.toggles = offered.map((name) =>
      toggle([swatch(ownStroke(name)), name.toUpperCase()], `Show ${name.toUpperCase()}`, (isOn) => {
        const names = offered.filter((other) => (other === name ? isOn : this.chosen.includes(other)));
        change({ traces: { ...state.traces, [view]: names } });
      }),
    );
    this.switches = element(
      'span',
      { class: 'bar', role: 'group', 'aria-label': 'Traces' },
      ...this.toggles.map(({ root }) => root),
    );
  }

  show(result: Result): Curve[] {
    const chosen = result.names.length === 1 ? result.names : this.chosen;
    this.offered.forEach((name, index) => {
      this.toggles[index].show(chosen.includes(name));
      this.toggles[index].root.hidden = !result.names.includes(name);
    });
    this.hold.show(shown.held !== undefined);
    const curves = curvesOf(result, chosen);
    const listed = curves.filter(({ source }) => source);
    if (listed.length + this.legend.childElementCount === 0) return curves;
    this.legend.replaceChildren(...listed.map((curve) => element('span', {}, swatch(curve), curve.label)));
    return curves;
  }

  private get chosen(): ParameterName[] {
    return state.traces[this.view] ?? this.atFirst;
  }
}
