import { LIST_TYPES } from '../protocol/list-types.ts';
import { accountHandlers } from './accounts/handlers.ts';
import { loadJob } from './analytics/data-loads/job.ts';
import { analyticsHandlers } from './analytics/handlers.ts';
import { DATA_LOAD_JOB_TYPE } from './analytics/loads/job.ts';
import { assignmentHandlers } from './assignments/handlers.ts';
import { attachmentHandlers } from './attachments/handlers.ts';
import { billHandlers } from './bills/handlers.ts';
import { changeRequestHandlers } from './change-requests/handlers.ts';
import { dashboardHandlers } from './dashboards/handlers.ts';
import { delegationHandlers } from './delegations/handlers.ts';
import { eventHandlers } from './events/handlers.ts';
import { fieldSetHandlers } from './field-sets/handlers.ts';
import { fieldSetJob } from './field-sets/job.ts';
import { FIELD_SET_JOB_TYPE } from './field-sets/table.ts';
import type { Handler } from './http/handler.ts';
import { jobHandlers } from './jobs/handlers.ts';
import type { JobWork } from './jobs/job.ts';
import { listReportHandlers } from './list-reports/handlers.ts';
import { calculateListJob } from './lists/calculate.ts';
import { MASS_EDIT_JOB_TYPE, massEditJob } from './lists/mass-edit.ts';
import { configuratorHandlers } from './logics/configurators.ts';
import { logicHandlers } from './logics/handlers.ts';
import { lookupTableHandlers } from './lookup-tables/handlers.ts';
import { treeHandlers } from './lookup-tables/tree-handlers.ts';
import { manualListHandlers } from './manual-lists/handlers.ts';
import { masterDataHandlers } from './master-data/handlers.ts';
import { notificationHandlers } from './notifications/handlers.ts';
import { objectHandlers } from './objects/handlers.ts';
import { outputHandlers } from './outputs/handlers.ts';
import { preferenceHandlers } from './preferences/handlers.ts';
import { priceGridHandlers } from './price-grids/handlers.ts';
import { MASS_ACTION_JOB_TYPE, massActionJob } from './price-grids/mass-action.ts';
import { priceListHandlers } from './price-lists/handlers.ts';
import { quoteHandlers } from './quotes/handlers.ts';
import { settingHandlers } from './settings/handlers.ts';
import { simulationHandlers } from './simulations/handlers.ts';
import { sqlHandlers } from './sql/handlers.ts';
import { studioHandlers } from './studio/handlers.ts';
import { todoHandlers } from './todos/handlers.ts';
import { workflowHandlers } from './workflows/handlers.ts';

export const COMMAND_HANDLERS: readonly Handler[] = [
  ...accountHandlers,
  ...objectHandlers,
  ...masterDataHandlers,
  ...billHandlers,
  ...lookupTableHandlers,
  ...treeHandlers,
  ...attachmentHandlers,
  ...settingHandlers,
  ...studioHandlers,
  ...preferenceHandlers,
  ...todoHandlers,
  ...logicHandlers,
  ...configuratorHandlers,
  ...priceGridHandlers,
  ...priceListHandlers,
  ...simulationHandlers,
  ...listReportHandlers,
  ...assignmentHandlers,
  ...manualListHandlers,
  ...changeRequestHandlers,
  ...fieldSetHandlers,
  ...quoteHandlers,
  ...outputHandlers,
  ...jobHandlers,
  ...eventHandlers,
  ...notificationHandlers,
  ...workflowHandlers,
  ...delegationHandlers,
  ...analyticsHandlers,
  ...sqlHandlers,
  ...dashboardHandlers,
];

export const JOB_HANDLERS: ReadonlyMap<string, JobWork> = new Map([
  ...LIST_TYPES.map(({ jobType }) => [jobType, calculateListJob] as const),
  [FIELD_SET_JOB_TYPE, fieldSetJob],
  [DATA_LOAD_JOB_TYPE, loadJob],
  [MASS_EDIT_JOB_TYPE, massEditJob],
  [MASS_ACTION_JOB_TYPE, massActionJob],
]);
