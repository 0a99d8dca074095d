// Runs inside the extension host.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import * as vscode from 'vscode';
import { closeAll, inWorkspace, open, replace, run, write } from '../extension/support';
import { report } from './report';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const BOARD = 'substrate er=3.66 h=0.762mm tand=0.004\n';
const strips = (count) =>
  Array.from({ length: count }, (_, k) => `${k % 2 ? 'stub open' : 'line'} w=${1 + k / 1e5}mm l=9mm\n`).join(
    '',
  );

const TEXTS = {
  'a small file': `${BOARD}sweep 0.1..6GHz\n${strips(3)}`,
  '100,001 points of 1,999 segments': `sweep 0.1..6GHz points=100001\n${'line z=50 delay=1ps\n'.repeat(1999)}`,
  '10,000 segments': `${BOARD}sweep 0.1..6GHz\n${strips(10_000)}`,
  '2 MB in 45,000 statements': `sweep 0.1..6GHz\nline z=50 delay=1ps\n${Array.from({ length: 45_000 }, (_, k) => `param p${k} = 1mm # ${'x'.repeat(22)}\n`).join('')}`,
  'an overlay of 60 MB': 'sweep 0.1..6GHz\noverlay "large.s2p"\nline z=50 delay=1ps\n',
};

/** Linux tells how long a thread has had a core, and so what part of a stall is its own work. */
const SCHEDULE = '/proc/thread-self/schedstat';

function watchOwnWork() {
  const worked = () => (existsSync(SCHEDULE) ? parseInt(readFileSync(SCHEDULE, 'utf8')) / 1e6 : NaN);
  let [before, longest] = [worked(), 0];
  const timer = setInterval(() => {
    const now = worked();
    [before, longest] = [now, Math.max(longest, now - before)];
  }, 2);
  return () => (clearInterval(timer), longest);
}

async function reportStall(what, text, ending, target) {
  const uri = await write(`${crypto.randomUUID()}.${ending}`, text);
  await pause(1000);
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const stopWatching = watchOwnWork();
  const { document } = await vscode.window.showTextDocument(uri);
  if (ending === 'wdn') await run('wdn.openPreviewToSide', uri);
  await pause(7000);
  await replace(document, '..6GHz', '..5GHz');
  await document.save();
  await pause(6000);
  delay.disable();
  const work = stopWatching();
  await closeAll();
  report(what, delay.max / 1e6, 'ms', target);
  if (work > 0) report('  without the waits for a core', work, 'ms');
}

describe('the longest stall of the extension host', () => {
  before(async () => {
    const file = inWorkspace('large.s2p').fsPath;
    writeFileSync(file, '# Hz S RI\n');
    for (let first = 1; first < 600_000; first += 1000) {
      appendFileSync(
        file,
        Array.from({ length: 1000 }, (_, k) => `${(first + k) * 1e4}${' 0.12345678'.repeat(8)}\n`).join(''),
      );
    }
    await run('wdn.openPreviewToSide', (await open(TEXTS['a small file'])).uri);
    await pause(2000);
    await closeAll();
  });

  for (const [what, text] of Object.entries(TEXTS)) {
    it(`with ${what}: opening, previewing, editing and saving`, async function () {
      this.timeout(90_000);
      await reportStall('as plain text, which WDN does not touch', text, 'txt');
      await reportStall('as a structure', text, 'wdn', { atMost: 50 });
    });
  }
});
