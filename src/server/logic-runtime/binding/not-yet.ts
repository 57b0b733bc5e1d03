/** What logics elsewhere can use and Pricedesk lacks. Each fails by name; none is passed over. */
import { ARGUMENTS, FatalScriptError, type Members, type Value } from '../../../logic/index.ts';

interface Gap {
  /** Finishes the sentence "It needs ...". */
  needs: string;
  /** Names by owner, separated by white space. */
  members: Record<string, string>;
}

/** These owners stand for the names that are no member of anything. */
export const VARIABLES = 'variables';
export const TYPE_CODES = 'type codes';

const GAPS: readonly Gap[] = [
  {
    needs: 'lists whose layout and stored fields a logic can change',
    members: {
      api: `resetCurrentItemFields updateCalculableObjectHeader getItemActiveCalculationResults
        createOrUpdatePricelistInputAttribute removePricelistInputAttribute
        createOrUpdatePricegridInputAttribute removePricegridInputAttribute`,
    },
  },
  { needs: 'calculation flows', members: { [VARIABLES]: 'actionBuilder', [TYPE_CODES]: 'CF' } },
  {
    needs: 'agreements',
    members: {
      api: `getProductReferences customerToRelatedObjectsFilter productToRelatedObjectsFilter
        relatedObjectToCustomersFilter relatedObjectToProductsFilter`,
      Tables: 'conditionRecords',
      [VARIABLES]: 'cProcessor',
      [TYPE_CODES]: 'CT CTLI',
    },
  },
  {
    needs: 'logics that add, move or hide the parts of a document',
    members: {
      api: 'createNewRevision',
      quoteProcessor: 'addLineItem addStructure deleteItem moveItem setRenderInfo',
    },
  },
  {
    needs: 'custom forms and creation workflows',
    members: {
      api: 'newCreationWorkflow newCreationWorkflowStep',
      [VARIABLES]: 'customFormProcessor',
      [TYPE_CODES]: 'CW',
    },
  },
  {
    needs: 'rebates',
    members: {
      api: `rebateAgreementUserEntry emitRebateRecords findRebateRecordLoad
        getRebateRecordSummaryQuery getClaimContext`,
      [VARIABLES]: 'rebateRecords payoutRecords calculationBase',
      [TYPE_CODES]: 'RBA RBALI RR',
    },
  },
  { needs: 'a logic that feeds items to another', members: { api: 'emit emitPersistedObject' } },
  {
    needs: 'data feeds, rollups and model tables that stand by themselves',
    members: { DatamartContext: 'getDataFeed getRollup getModel newDataLoader' },
  },
  { needs: 'maps in charts', members: { api: 'buildHighmap' } },
];

export interface MissingMember {
  owner: string;
  name: string;
  needs: string;
}

export const MISSING_MEMBERS: readonly MissingMember[] = GAPS.flatMap(({ needs, members }) =>
  Object.entries(members).flatMap(([owner, names]) =>
    names.split(/\s+/).map((name) => ({ owner, name, needs })),
  ),
);

function needsByName(owner: string): Map<string, string> {
  const own = MISSING_MEMBERS.filter((member) => member.owner === owner);
  return new Map(own.map(({ name, needs }) => [name, needs]));
}

/** `catch` does not hide it. */
export function notYet(subject: string, needs: string): FatalScriptError {
  const message = `${subject} is not supported yet. It needs ${needs}.`;
  return new FatalScriptError('UnsupportedOperationException', message);
}

export function declareMissing<Self extends Value>(members: Members<Self>, owner: string): void {
  for (const [name, needs] of needsByName(owner)) {
    members.action(name, [ARGUMENTS], () => {
      throw notYet(`${owner}.${name}`, needs);
    });
  }
}

const LATER_VARIABLES = needsByName(VARIABLES);
const LATER_TYPES = needsByName(TYPE_CODES);

export function refuseLaterVariable(name: string): void {
  const needs = LATER_VARIABLES.get(name);
  if (needs) throw notYet(name, needs);
}

export function refuseLaterType(typeCode: string): void {
  const needs = LATER_TYPES.get(typeCode);
  if (needs) throw notYet(`The type ${typeCode}`, needs);
}
