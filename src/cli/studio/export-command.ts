import { Command } from 'commander';
import { PASSWORD_HELP, withConnectionFlags } from '../connection.ts';
import type { ExportFlags } from './export-project.ts';

export function exportCommand(): Command {
  return withConnectionFlags(new Command('export'))
    .description('Writes the partition as a Studio project.')
    .argument('<folder>', 'the folder to write or update, or a .zip file')
    .option('--prune', 'remove the files of objects that the partition does not have')
    .addHelpText('after', PASSWORD_HELP)
    .action(async (location: string, flags: ExportFlags) => {
      // Loaded here so that --help and serving do not wait for the writers.
      const { exportProjectTo } = await import('./export-project.ts');
      await exportProjectTo(location, flags);
    });
}
