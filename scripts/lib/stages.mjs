import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { total } from './tally.mjs';

function readOptions(stageNames) {
  const { values, positionals } = parseArgs({
    options: { grep: { type: 'string' } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !stageNames.includes(name));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are: ${stageNames.join(', ')}.`);
  return { asked: positionals.length > 0 ? positionals : stageNames, grep: values.grep };
}

function withPrerequisites(stages, asked) {
  const wanted = asked.flatMap((name) => [name, stages[name].needs ?? [], stages[name].wants ?? []].flat());
  return Object.keys(stages).filter((name) => wanted.includes(name));
}

async function runStage(stage, options, failedStages) {
  try {
    const missing = stage.needs?.find((need) => failedStages.includes(need));
    if (missing) throw new Error(`Not run, because ${missing} failed.`);
    const counts = (await stage.run(options)) ?? {};
    const ranNoTest = counts.passed === 0 && counts.failed === 0;
    // A pattern need not match in every suite.
    if (ranNoTest && !options.grep) throw new Error('The suite ran no test.');
    return counts;
  } catch (error) {
    console.error(error.message);
    return { failed: 1 };
  }
}

/**
 * Runs the stages that the command line names, or all, in their order, and returns the total counts. A stage's
 * `run` returns its counts if it is a suite. It `needs` stages that must pass first, and `wants` some that may fail.
 */
export async function runStages(stages) {
  const options = readOptions(Object.keys(stages));
  const results = [];
  const failedStages = [];
  for (const name of withPrerequisites(stages, options.asked)) {
    console.log(`== ${name}`);
    const counts = await runStage(stages[name], options, failedStages);
    // A stage may block Node, which only now can hear of a Ctrl+C that ended it.
    await sleep(10);
    results.push(counts);
    if (counts.failed > 0) failedStages.push(name);
  }
  const counts = total(results);
  if (options.grep && counts.passed + counts.failed === 0) {
    console.error(`No test that ran matches "${options.grep}".`);
    counts.failed = 1;
  }
  if (failedStages.length > 0) console.error(`Failed stages: ${failedStages.join(', ')}`);
  return counts;
}
