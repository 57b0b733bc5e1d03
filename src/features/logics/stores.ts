/** The two managers that keep logics, and the kinds of logic that people tell apart. */
import { commands, idOf, type JsonObject, type Logic } from '../../client/index.ts';
import { LOAD_NATURE } from '../../protocol/analytics/data-loads.ts';
import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import type { Permission } from '../../protocol/permissions.ts';
import { POST_STEP_NATURE } from '../../protocol/shapes/workflow.ts';

export interface Store {
  typeCode: 'F' | 'WF';
  commands: LogicStoreCommands;
  view: Permission;
  edit: Permission;
  route: '/logics/$logicId' | '/logics/workflows/$logicId';
}

export const LOGICS: Store = {
  typeCode: 'F',
  commands: commands.logics,
  view: 'logics.view',
  edit: 'logics.edit',
  route: '/logics/$logicId',
};

export const WORKFLOW_LOGICS: Store = {
  typeCode: 'WF',
  commands: commands.workflowLogics,
  view: 'workflowLogics.edit',
  edit: 'workflowLogics.edit',
  route: '/logics/workflows/$logicId',
};

export function storeOf({ typedId }: Pick<Logic, 'typedId'>): Store {
  return typedId.endsWith('.WF') ? WORKFLOW_LOGICS : LOGICS;
}

export function linkTo(logic: Pick<Logic, 'typedId'>): {
  to: Store['route'];
  params: { logicId: string };
} {
  return { to: storeOf(logic).route, params: { logicId: String(idOf(logic)) } };
}

export interface Kind {
  name: string;
  heading: string;
  store: Store;
  /** The fields that make a new logic one of this kind, and the name of its first element. */
  start?: { fields: JsonObject; elementName: string };
}

export type ApprovedCode = 'Q' | 'PL' | 'PGI' | 'DCR';

export interface WorkflowKind extends Kind {
  noun: string;
  /** Of the objects whose approval it plans. */
  typeCode: ApprovedCode;
}

function natureKind(
  name: string,
  heading: string,
  formulaNature: string | null,
  elementName: string,
): Kind {
  return { name, heading, store: LOGICS, start: { fields: { formulaNature }, elementName } };
}

export const PRICING = natureKind('Pricing logic', 'Pricing logics', null, 'Price');

export const MATRIX = natureKind('Matrix logic', 'Matrix logics', 'matrix', 'Keys');

function workflowKind(noun: string, workflowType: string, typeCode: ApprovedCode): WorkflowKind {
  const name = `${noun} workflow`;
  const start = { fields: { workflowType }, elementName: 'Steps' };
  return { name, heading: `${name}s`, store: WORKFLOW_LOGICS, start, noun, typeCode };
}

export const WORKFLOW_KINDS: readonly WorkflowKind[] = [
  workflowKind('Quote', 'quote', 'Q'),
  workflowKind('Price list', 'pricelist', 'PL'),
  workflowKind('Price grid', 'pricegriditem', 'PGI'),
  workflowKind('Change request', 'dcr', 'DCR'),
];

export const POST_STEP: Kind = {
  name: 'Post-step logic',
  heading: 'Post-step logics',
  store: WORKFLOW_LOGICS,
  start: { fields: { formulaNature: POST_STEP_NATURE }, elementName: 'AfterStep' },
};

/** What a workflow logic approves. An older one says so by its name. */
export function approvedType({ workflowType, uniqueName }: Logic): string {
  return workflowType ?? uniqueName;
}

const OTHER: Kind = { name: 'Logic', heading: 'Other logics', store: LOGICS };

export const KINDS: readonly Kind[] = [
  PRICING,
  MATRIX,
  natureKind('Header logic', 'Header logics', 'header', 'Figures'),
  natureKind('Quote header logic', 'Quote header logics', 'quoteHeader', 'Figures'),
  natureKind('Library', 'Libraries', 'library', 'Utils'),
  natureKind('Dashboard logic', 'Dashboard logics', 'dashboard', 'Summary'),
  natureKind('Data load logic', 'Data load logics', LOAD_NATURE, 'Rows'),
  natureKind('Configurator', 'Configurators', 'configurator', 'Form'),
  ...WORKFLOW_KINDS,
  POST_STEP,
  OTHER,
];

export function kindOf(logic: Logic): Kind {
  if (storeOf(logic) === WORKFLOW_LOGICS) {
    if (logic.formulaNature === POST_STEP_NATURE) return POST_STEP;
    const type = approvedType(logic);
    return WORKFLOW_KINDS.find(({ start }) => start?.fields.workflowType === type) ?? OTHER;
  }
  const nature = logic.formulaNature || null;
  return KINDS.find(({ start }) => start?.fields.formulaNature === nature) ?? OTHER;
}
