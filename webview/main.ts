import type { Outcome, Result } from '../src/protocol';
import { element } from './dom';
import { onMessage, post } from './host';
import { details, showDetails } from './panels/details';
import { header, showHeader } from './panels/header';
import { problems, showProblems } from './panels/problems';
import { showSummary, summary } from './panels/summary';
import { welcome } from './panels/welcome';
import { onStateChange } from './state';
import './style.css';
import { onThemeChange } from './theme';
import { magnitudeView, showMagnitude } from './views/magnitude';

const results = element('main', { hidden: '' }, element('section', {}, magnitudeView, summary), details);
let shown: Result | undefined;

function draw(): void {
  if (shown) showMagnitude(shown);
}

function show(outcome: Outcome): void {
  if (outcome.kind !== 'errors') shown = outcome.kind === 'result' ? outcome.result : undefined;
  welcome.hidden = outcome.kind !== 'empty';
  results.hidden = !shown;
  results.classList.toggle('stale', outcome.kind === 'errors');
  showProblems(outcome.kind === 'errors' ? outcome.errors : [], shown !== undefined);
  showHeader(shown);
  if (outcome.kind !== 'result') return;
  draw();
  showSummary(outcome.result);
  showDetails(outcome.result);
}

document.body.append(header, problems, welcome, results);
onMessage('outcome', ({ outcome }) => show(outcome));
onStateChange(draw);
onThemeChange(draw);
post({ type: 'ready' });
