import { BuiltInSource, referenceTo } from '../../../protocol/analytics/collections.ts';
import { isLoadType, LOAD_TYPES, type LoadType } from '../../../protocol/analytics/data-loads.ts';
import { conditionsOf } from '../../../protocol/criteria.ts';
import type { LoadSettings } from '../../../protocol/shapes/data-load.ts';
import type { Context } from '../../context.ts';
import { queueJobOnce } from '../../jobs/queue.ts';
import { invalid } from '../../refusal.ts';
import { criteriaSql } from '../../tables/criteria-sql.ts';
import { filterOf } from '../../tables/fetch.ts';
import { titleOfDefinition } from '../definitions/fields.ts';
import { DATA_LOAD_JOB_TYPE, startLoad, type LoadOrder } from '../loads/job.ts';
import { getCollection, isDerived, type Deployed } from '../storage/catalogue.ts';
import { collectionTable } from '../storage/tables.ts';
import { planOf } from './plan.ts';

interface Transfer {
  work: LoadOrder['work'];
  /** What its target has to be. */
  needs?: { noun: string; holds: (target: Deployed) => boolean };
}

function reloadOf(noun: string, holds: (target: Deployed) => boolean): Transfer {
  return { work: 'reload', needs: { noun, holds } };
}

const TRANSFERS: Partial<Record<LoadType, Transfer>> = {
  DS_FLUSH: { work: 'flush' },
  TRUNCATE: { work: 'truncate' },
  DM_REFRESH: reloadOf('a datamart', ({ code }) => code === 'DM'),
  DS_PRODUCTS: reloadOf('a copy of the products', ({ sourceTypeCode }) => sourceTypeCode === 'P'),
  DS_CUSTOMERS: reloadOf('a copy of the customers', ({ sourceTypeCode }) => sourceTypeCode === 'C'),
  DS_INTERNAL_COPY: reloadOf(
    'a copy of master data',
    ({ sourceTypeCode }) => sourceTypeCode !== null,
  ),
  DS_DEFAULTCAL: reloadOf(
    'the calendar',
    ({ code, uniqueName }) => code === 'DMDS' && uniqueName === BuiltInSource.calendar,
  ),
};

export function loadTypeOf(type: string): LoadType {
  if (isLoadType(type)) return type;
  throw invalid({
    type: `The type of a data load is one of ${Object.keys(LOAD_TYPES).join(', ')}.`,
  });
}

async function startCalculation(
  context: Context,
  settings: LoadSettings,
  loadId?: number,
): Promise<number> {
  const { target, targetDate } = await planOf(context, settings);
  const { type, sourceName, dtoFilter, calculationConfig } = settings;
  const calculation = {
    type,
    targetName: referenceTo(target.code, target.uniqueName),
    sourceName,
    dtoFilter,
    calculationConfig: { ...calculationConfig, targetDate },
  };
  const order = {
    type: DATA_LOAD_JOB_TYPE,
    target: target.typedId,
    name: titleOfDefinition(target),
  };
  return queueJobOnce(context, { ...order, parameters: { loadId, calculation } });
}

/** Refuses a load that cannot run. Answers with the job's id. */
export async function startDataLoad(
  context: Context,
  settings: LoadSettings,
  loadId?: number,
): Promise<number> {
  const transfer = TRANSFERS[loadTypeOf(settings.type)];
  if (!transfer) return startCalculation(context, settings, loadId);

  const { work, needs } = transfer;
  const target = await getCollection(context, settings.targetName);
  if (needs && !needs.holds(target)) {
    throw invalid({
      targetName: `${settings.type} is for ${needs.noun}, which ${titleOfDefinition(target)} is not.`,
    });
  }
  const criteria = filterOf(settings.dtoFilter);
  if (conditionsOf(criteria).length === 0) return startLoad(context, target, { work, loadId });

  if (work !== 'truncate' || isDerived(target)) {
    throw invalid({
      dtoFilter:
        'Only a calculation takes a filter, and a truncation of rows that are not copied from a source.',
    });
  }
  // It refuses an unknown field now, and not once the job runs.
  criteriaSql(collectionTable(context, target), criteria);
  return startLoad(context, target, { work, loadId, filter: criteria });
}
