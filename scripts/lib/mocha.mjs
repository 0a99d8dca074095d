import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { runTool } from './commands.mjs';
import { thisSystem } from './system.mjs';

/** More gain nothing, since a few files take most of the time. */
const MOST_JOBS = 4;

/** It only ends a test that hangs, so it is far above what any takes on a busy machine. */
export const HANG_MS = 180_000;

export function countingReporter(system) {
  return system.pathOf(join(system.root, 'scripts', 'lib', 'counting-reporter.cjs'));
}

/** Calls `runSuite` with the environment that the counting reporter needs. Throws if the suite crashed. */
export async function countTests(runSuite, system = thisSystem) {
  const file = join(system.temporaryFolder('counts'), 'counts.json');
  const readCounts = () => JSON.parse(readFileSync(file, 'utf8'));
  try {
    await runSuite({ WDN_TEST_COUNTS: system.pathOf(file) });
  } catch (error) {
    const explainedByFailedTests = existsSync(file) && readCounts().failed > 0;
    if (!explainedByFailedTests) throw error;
  }
  if (!existsSync(file)) throw new Error('The suite ended before it reported its results.');
  return readCounts();
}

/** `files` is a pattern, and `hooks` lists modules with root hooks. Both start at the project's folder. */
export function runMocha(files, { grep, timeoutMs, inParallel = false, hooks = [], system = thisSystem }) {
  const args = [
    ...[...system.testLoaders, ...hooks].map((module) => `--require=${module}`),
    `--reporter=${countingReporter(system)}`,
    `--timeout=${timeoutMs}`,
    '--slow=5000',
    '--exit',
    ...(inParallel ? ['--parallel', `--jobs=${Math.min(MOST_JOBS, availableParallelism())}`] : []),
    ...(grep ? [`--grep=${grep}`] : []),
    files,
  ];
  return countTests((env) => runTool('mocha', 'mocha', args, { env, system }), system);
}
