/** The two managers that keep logics, and the kinds of logic that people tell apart. */
import { commands, idOf, type JsonObject, type Logic } from '../../client/index.ts';
import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import type { Permission } from '../../protocol/permissions.ts';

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

function workflowKind(name: string, workflowType: string): Kind {
  const start = { fields: { workflowType }, elementName: 'Steps' };
  return { name, heading: `${name}s`, store: WORKFLOW_LOGICS, start };
}

export const GRID_WORKFLOW = workflowKind('Price grid workflow', 'pricegriditem');
export const LIST_WORKFLOW = workflowKind('Price list workflow', 'pricelist');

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
  natureKind('Configurator', 'Configurators', 'configurator', 'Form'),
  GRID_WORKFLOW,
  LIST_WORKFLOW,
  OTHER,
];

export function kindOf(logic: Logic): Kind {
  if (storeOf(logic) === WORKFLOW_LOGICS) {
    return approvedType(logic) === 'pricelist' ? LIST_WORKFLOW : GRID_WORKFLOW;
  }
  const nature = logic.formulaNature || null;
  return KINDS.find(({ start }) => start?.fields.formulaNature === nature) ?? OTHER;
}
