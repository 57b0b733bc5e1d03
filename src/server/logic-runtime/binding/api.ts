/** All that a logic can name: the members of `api`, and the classes that need no import. */
import { combinedMembers, type GroovyClass, type MemberTable } from '../../../logic/index.ts';
import { ANALYTICS_TOPICS } from './analytics/index.ts';
import { calculationApi } from './calculation.ts';
import { CHART_CLASSES, chartBuilderApi } from './chart-builder/index.ts';
import { contextApi } from './context.ts';
import { dateApi } from './dates.ts';
import { documentViewApi } from './document-view.ts';
import { earlierWorkflowsApi } from './earlier-workflows.ts';
import { effectApi } from './effects.ts';
import { encodingApi } from './encodings.ts';
import { filterApi, filterClass } from './filters.ts';
import { formattingApi } from './formatting.ts';
import { handleMembers } from './handle.ts';
import { httpApi } from './http.ts';
import { INPUT_CLASSES, INPUT_TOPICS } from './inputs/index.ts';
import { listRequestApi } from './list-requests.ts';
import { listApi } from './lists.ts';
import { lookupApi } from './lookups.ts';
import { masterDataApi } from './master-data.ts';
import { messageApi } from './messages.ts';
import { declareMissing } from './not-yet.ts';
import { priceListApi } from './price-lists.ts';
import { searchApi } from './queries.ts';
import { queryApi } from './query/index.ts';
import { RESULT_CLASSES, resultApi } from './results/index.ts';
import { dataTypeClass, tableContextApi } from './sql/table-context.ts';
import { summaryApi } from './summaries.ts';
import { utilityApi } from './utilities.ts';

const missingApi = handleMembers();
declareMissing(missingApi, 'api');

const API_TOPICS = [
  calculationApi,
  masterDataApi,
  lookupApi,
  searchApi,
  queryApi,
  ...ANALYTICS_TOPICS,
  tableContextApi,
  filterApi,
  listApi,
  priceListApi,
  summaryApi,
  listRequestApi,
  documentViewApi,
  contextApi,
  earlierWorkflowsApi,
  dateApi,
  effectApi,
  messageApi,
  httpApi,
  encodingApi,
  utilityApi,
  ...INPUT_TOPICS,
  resultApi,
  chartBuilderApi,
  formattingApi,
  missingApi,
];

export const API: MemberTable = combinedMembers(API_TOPICS);

export const CLASSES: ReadonlyMap<string, GroovyClass> = new Map(
  [filterClass, dataTypeClass, ...INPUT_CLASSES, ...RESULT_CLASSES, ...CHART_CLASSES].map(
    (each) => [each.name, each],
  ),
);
