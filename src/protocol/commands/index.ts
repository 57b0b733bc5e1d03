import type { Command } from './command.ts';
import { configuratorCommands } from './configurators.ts';
import { dashboardCommands } from './dashboards.ts';
import { dataCommands } from './data.ts';
import { fileCommands, uploadCommands } from './files.ts';
import { logicCommands, workflowLogicCommands } from './logics.ts';
import { lookupTableCommands } from './lookup-tables.ts';
import { customerCommands, productCommands } from './master-data.ts';
import { preferenceCommands } from './preferences.ts';
import { priceGridCommands } from './price-grids.ts';
import { sessionCommands } from './session.ts';
import { settingCommands } from './settings.ts';
import { studioCommands } from './studio.ts';
import { treeCommands } from './trees.ts';
import { workflowCommands } from './workflows.ts';

/** The command table, grouped by manager. */
export const commands = {
  session: sessionCommands,
  data: dataCommands,
  products: productCommands,
  customers: customerCommands,
  lookupTables: lookupTableCommands,
  trees: treeCommands,
  uploads: uploadCommands,
  files: fileCommands,
  settings: settingCommands,
  studio: studioCommands,
  preferences: preferenceCommands,
  logics: logicCommands,
  configurators: configuratorCommands,
  workflowLogics: workflowLogicCommands,
  priceGrids: priceGridCommands,
  workflows: workflowCommands,
  dashboards: dashboardCommands,
};

export const allCommands: readonly Command[] = Object.values(commands).flatMap((group) =>
  Object.values<Command>({ ...group }),
);
