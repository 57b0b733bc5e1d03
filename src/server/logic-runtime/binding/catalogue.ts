/** What the binding offers, read from its member tables, for completion, reports and the manual. */
import { iterables, listMethods, type MemberTable } from '../../../logic/index.ts';
import { ANALYTICS_OBJECTS } from './analytics/index.ts';
import { API, CLASSES } from './api.ts';
import { CHART_OBJECTS } from './chart-builder/index.ts';
import { dateTimeMembers, zoneMembers } from './dates.ts';
import { helperMembers, partMembers } from './document-view.ts';
import { filterMembers } from './filter/filter.ts';
import { arrayMembers, entryMembers } from './inputs/configurators.ts';
import { factory } from './inputs/factory.ts';
import { groupMembers } from './inputs/groups.ts';
import { parameterMembers } from './inputs/parameter.ts';
import { members as tierMembers } from './inputs/tiers.ts';
import { MISSING_MEMBERS } from './not-yet.ts';
import { olderFunctions } from './older-syntax.ts';
import { processorMembers } from './processor.ts';
import { QUERY_OBJECTS } from './query/index.ts';
import { actionMembers, selectionMembers } from './results/actions.ts';
import { members as attributedMembers } from './results/attributed.ts';
import { chartMembers, gaugeMembers } from './results/charts.ts';
import { members as controllerMembers } from './results/controller.ts';
import { embeddedMembers, eventAttributeMembers } from './results/embedded-dashboard.ts';
import { members as matrixMembers } from './results/matrix.ts';
import { streamMembers } from './row-stream.ts';
import { sqlQueryMembers } from './sql/datamart-sql.ts';
import { tableContextMembers } from './sql/table-context.ts';
import { summaryMembers } from './summaries.ts';
import { histogramMembers, keyMembers, randomMembers } from './utilities.ts';
import {
  approvalStepMembers,
  currentWorkflowMembers,
  watcherStepMembers,
  workflowMembers,
} from './workflow.ts';

export interface CatalogueEntry {
  /** A variable such as `api`, a class such as `Filter`, or the type of an object that they give. */
  owner: string;
  /** `getX` and `isX` can also be read as the property `x`. A constructor is named `new`. */
  name: string;
  signatures: string[];
}

/** The owner of the older syntax's functions, which are called by their bare names. */
export const BARE_FUNCTIONS = 'functions';

const VARIABLES = [
  'api',
  'out',
  'input',
  'libs',
  'quoteProcessor',
  'quote',
  'workflow',
  'pricegriditem',
  'pricelist',
  'dcr',
  'dist',
];
const POST_STEP_VARIABLES = ['currentWorkflow', 'workflowHistory', 'approvable'];

const OBJECTS: Record<string, MemberTable> = {
  api: API,
  [BARE_FUNCTIONS]: olderFunctions,
  workflow: workflowMembers,
  currentWorkflow: currentWorkflowMembers,
  ApprovalStep: approvalStepMembers,
  WatcherStep: watcherStepMembers,
  quoteProcessor: processorMembers,
  DocumentHelper: helperMembers,
  DocumentPart: partMembers,
  'Filter object': filterMembers,
  ResultIterator: streamMembers,
  ...QUERY_OBJECTS,
  ...ANALYTICS_OBJECTS,
  SqlQuery: sqlQueryMembers,
  TableContext: tableContextMembers,
  ItemSummaryQuery: summaryMembers,
  DateTime: dateTimeMembers,
  DateTimeZone: zoneMembers,
  MultiKey: keyMembers,
  Random: randomMembers,
  AdaptiveHistogram: histogramMembers,
  InputFactory: factory,
  ContextParameter: parameterMembers,
  ConfiguratorEntry: entryMembers,
  ConfiguratorEntryArray: arrayMembers,
  TieredValue: tierMembers,
  Group: groupMembers,
  'ResultMatrix object': matrixMembers,
  BackEndAction: actionMembers,
  RowSelection: selectionMembers,
  ResultHighchart: chartMembers,
  ...CHART_OBJECTS,
  ResultGauge: gaugeMembers,
  DashboardController: controllerMembers,
  EmbeddedDashboard: embeddedMembers,
  EventAttribute: eventAttributeMembers,
  AttributedResult: attributedMembers,
};

function entriesOf(owner: string, table: MemberTable | null): CatalogueEntry[] {
  if (!table) return [];
  // What an object inherits from the language is the language's to list.
  const isInherited = (name: string): boolean =>
    iterables.overloads(name).some((overload) => table.overloads(name).includes(overload));
  const isMissing = (name: string): boolean =>
    MISSING_MEMBERS.some((member) => member.owner === owner && member.name === name);
  return listMethods(table)
    .filter(({ name }) => !isInherited(name) && !isMissing(name))
    .map((method) => ({ owner, ...method }));
}

/** Only the members that work. */
export function apiCatalogue(): CatalogueEntry[] {
  return [
    ...Object.entries(OBJECTS).flatMap(([owner, table]) => entriesOf(owner, table)),
    ...[...CLASSES].flatMap(([owner, { members }]) => entriesOf(owner, members)),
  ];
}

/** The free names that a logic may use, besides its elements and the language's own classes. */
export function bindingNames(): string[] {
  return [...VARIABLES, ...POST_STEP_VARIABLES, ...CLASSES.keys(), ...olderFunctions.names()];
}
