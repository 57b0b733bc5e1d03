import type { ListType } from '../list-types.ts';
import { analyticsCommands, schemaCommands } from './analytics.ts';
import { assignmentCommands } from './assignments.ts';
import { backupCommands } from './backups.ts';
import { changeRequestCommands, requestTypeCommands } from './change-requests.ts';
import type { Command } from './command.ts';
import { configuratorCommands } from './configurators.ts';
import { dashboardCommands } from './dashboards.ts';
import { dataLoadCommands } from './data-loads.ts';
import { dataCommands } from './data.ts';
import { delegationCommands } from './delegations.ts';
import { eventCommands } from './events.ts';
import { fieldSetCommands } from './field-sets.ts';
import { fileCommands, uploadCommands } from './files.ts';
import { jobCommands } from './jobs.ts';
import {
  listReportCommands,
  priceGridReportCommands,
  priceListReportCommands,
  simulationReportCommands,
} from './list-reports.ts';
import type { ListCommands } from './lists.ts';
import { logicCommands, workflowLogicCommands } from './logics.ts';
import { lookupTableCommands } from './lookup-tables.ts';
import { manualListCommands } from './manual-lists.ts';
import { customerCommands, productCommands } from './master-data.ts';
import { notificationCommands } from './notifications.ts';
import { outputCommands } from './outputs.ts';
import { preferenceCommands } from './preferences.ts';
import { priceGridCommands } from './price-grids.ts';
import { priceListCommands } from './price-lists.ts';
import { quoteTypeCommands } from './quote-types.ts';
import { quoteCommands } from './quotes.ts';
import { sessionCommands } from './session.ts';
import { settingCommands } from './settings.ts';
import { simulationCommands } from './simulations.ts';
import { studioCommands } from './studio.ts';
import { todoCommands } from './todos.ts';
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
  todos: todoCommands,
  logics: logicCommands,
  configurators: configuratorCommands,
  workflowLogics: workflowLogicCommands,
  priceGrids: priceGridCommands,
  priceLists: priceListCommands,
  simulations: simulationCommands,
  priceGridReports: priceGridReportCommands,
  priceListReports: priceListReportCommands,
  simulationReports: simulationReportCommands,
  listReports: listReportCommands,
  assignments: assignmentCommands,
  manualLists: manualListCommands,
  changeRequests: changeRequestCommands,
  requestTypes: requestTypeCommands,
  fieldSets: fieldSetCommands,
  quotes: quoteCommands,
  quoteTypes: quoteTypeCommands,
  outputs: outputCommands,
  jobs: jobCommands,
  events: eventCommands,
  notifications: notificationCommands,
  workflows: workflowCommands,
  delegations: delegationCommands,
  schemas: schemaCommands,
  analytics: analyticsCommands,
  backups: backupCommands,
  dataLoads: dataLoadCommands,
  dashboards: dashboardCommands,
};

export const allCommands: readonly Command[] = Object.values(commands).flatMap((group) =>
  Object.values<Command>({ ...group }),
);

/** The commands that every calculated list has. */
export function commandsOf({ code }: ListType): ListCommands {
  return { PL: priceListCommands, PG: priceGridCommands, SIM: simulationCommands }[code];
}
