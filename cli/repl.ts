/** `resolvent repl`: TELL and ASK at a prompt, in this process. */
import { Command, Option } from 'commander';
import { METHODS } from '../shared/contract/search-limits.ts';

export function replCommand(): Command {
  return new Command('repl')
    .description('build a knowledge base and question it, line by line')
    .argument('[files...]', 'files to load first, in any notation')
    .addOption(new Option('-m, --method <method>', 'how to search').choices(METHODS))
    .addOption(
      new Option(
        '--history <file>',
        'where a terminal keeps earlier lines; "" for nowhere (default: ~/.resolvent_history)',
      ).env('RESOLVENT_HISTORY'),
    )
    .addHelpText(
      'after',
      '\nType "help" at the prompt for its commands. With piped input, the exit status is 1 if a line was refused.',
    )
    .action(async (files: string[], options: { method?: string; history?: string }) => {
      const { converse } = await import('./repl/terminal.ts');
      process.exitCode = await converse(files, options);
    });
}
