import { Option, type Command } from 'commander';
import { FILTER_KINDS, responsesOf } from '../../core/design/synthesis/request';
import { KIND_HELP, REQUEST_FIELDS } from '../../language/request-fields';
import { synthesize, type FilterRequest } from '../../library';
import { argumentParser } from '../arguments';
import { outputOption, writeResult } from '../files';
import { asFailure } from '../structure-file';

export function addSynth(program: Command): void {
  const synth = program
    .command('synth')
    .description('design a filter or a transformer, and write it as a structure file');
  for (const kind of FILTER_KINDS) {
    const command = synth.command(kind).description(KIND_HELP[kind]);
    const responses = responsesOf(kind);
    if (responses.length > 0)
      command.addOption(new Option('--response <shape>').choices(responses).default(responses[0]));
    for (const { name, help, example, kinds, requiredBy, parse } of REQUEST_FIELDS) {
      if (!kinds.includes(kind)) continue;
      const flag = name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
      const option = new Option(
        `--${flag} <value>`,
        `${help[0].toLowerCase()}${help.slice(1)}, such as ${example}`,
      );
      command.addOption(
        option.argParser(argumentParser(parse)).makeOptionMandatory(requiredBy.includes(kind)),
      );
    }
    command
      .addOption(outputOption())
      .action(({ output, ...request }: Omit<FilterRequest, 'kind'> & { output?: string }) => {
        const text = asFailure('wdn', () => synthesize({ ...request, kind }));
        writeResult(text, output);
      });
  }
}
