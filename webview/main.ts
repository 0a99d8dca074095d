import { unpack, type Outcome, type Result, type Tuned } from '../src/protocol';
import { element, note } from './dom';
import { onMessage, post } from './host';
import { details, showDetails } from './panels/details';
import { header, showHeader } from './panels/header';
import { problems, showProblems } from './panels/problems';
import { showSpecs } from './panels/specs';
import { showSummary, summary } from './panels/summary';
import { showView, views } from './panels/tabs';
import { welcome } from './panels/welcome';
import { toPng } from './plot/image';
import { drawWith, requestDraw, shown } from './shown';
import { highlightCursorLine } from './source-links';
import { change, state } from './state';
import './style.css';
import { onThemeChange } from './theme';
import { paced, throttled } from './timing';
import './views.css';

const results = element('main', { hidden: '' }, element('section', {}, views, summary), details);
const busy = note('Analysing…');
busy.classList.add('busy');
busy.role = 'status';
let isStale = false;
/** What a slider's results differ from. */
let resultOfText: Result;

function showFigures(): void {
  showSummary(shown.result!);
  showSpecs(shown.result!.figures?.specs ?? []);
}

/** While a slider moves, the plot follows every result, and the figures as fast as they can be read. */
const showFiguresSoon = throttled(250, () => shown.result && showFigures());

const tunedResults = paced((tuned: Tuned) => {
  const { result } = shown;
  if (!result?.figures) return;
  const { specs, comparisons, ...traces } = unpack(tuned, resultOfText);
  shown.isTuned = true;
  shown.result = { ...result, ...traces, figures: { ...result.figures, specs, comparisons } };
  shown.yield = undefined;
  requestDraw();
  showFiguresSoon();
});

function show(outcome: Outcome): void {
  isStale = outcome.kind === 'errors' || outcome.kind === 'failed';
  if (!isStale) shown.result = outcome.kind === 'result' ? outcome.result : undefined;
  tunedResults.clear();
  shown.isTuned = false;
  busy.hidden = true;
  welcome.hidden = outcome.kind !== 'empty';
  results.hidden = !shown.result;
  results.classList.toggle('stale', isStale);
  showProblems(outcome, shown.result !== undefined);
  showHeader(shown.result);
  if (outcome.kind !== 'result') return;
  resultOfText = outcome.result;
  shown.revision++;
  requestDraw();
  showFigures();
  showDetails(outcome.result);
}

async function plotAsPng(): Promise<Uint8Array | undefined> {
  const { result } = shown;
  if (!result || isStale) return undefined;
  if (!showView(result).snapshot) change({ view: 'Magnitude' });
  // A chart takes its size a frame after it comes onto the page.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return toPng(showView(result).snapshot!(), result.title);
}

document.body.append(header, problems, welcome, results, busy);
showHeader(undefined);
drawWith(() => {
  if (shown.result) showView(shown.result);
  highlightCursorLine();
});
onThemeChange(requestDraw);
onMessage('outcome', ({ outcome }) => show(outcome));
onMessage('busy', () => (busy.hidden = false));
onMessage('wantImage', async () => post({ type: 'image', png: await plotAsPng().catch(() => undefined) }));
onMessage('yield', ({ report }) => (shown.yield = report));
onMessage('tuned', ({ tuned }) => tunedResults.add(tuned));
onMessage('held', ({ response }) => {
  shown.held = response;
  requestDraw();
});
onMessage('cursor', ({ line }) => {
  shown.line = line;
  highlightCursorLine();
});
post({ type: 'ready', showsOtherModel: state.showsOtherModel });
