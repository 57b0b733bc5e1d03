/** How the server answers what logics ask of it. Every answer is bound to the caller's partition. */
import { requirePermission } from '../../accounts/access.ts';
import { describeCollection } from '../../analytics/describe.ts';
import { batchStarts } from '../../analytics/query/batches.ts';
import { runQuery } from '../../analytics/query/run.ts';
import { billTree, rollUp } from '../../bills/tree.ts';
import type { LogicService } from '../../context.ts';
import { startRun } from '../../field-sets/job.ts';
import { fieldSetNamed } from '../../field-sets/table.ts';
import { priceListsInForce } from '../../list-reports/in-force.ts';
import { SERVICES } from '../../logic-runtime/services.ts';
import { titleOfTable } from '../../objects/titles.ts';
import { findQuote } from '../../quotes/read.ts';
import { findWorkflowsForLogic } from '../../workflows/logic-view.ts';
import { calculateGridLater } from './grid-writes.ts';
import { callOut, type OutsideAccess } from './http.ts';
import { findAssignments, runSummary } from './list-reads.ts';
import { emitCustomEvent, sendLogicEmail } from './messages.ts';
import { provide } from './provider.ts';
import { describeUser, readLogic } from './reads.ts';
import { readCache, writeCache } from './shared-cache.ts';
import { sqlServices } from './sql.ts';
import { write } from './writes.ts';

export interface LogicServiceOptions extends OutsideAccess {
  /** Where people reach the app. It is only known once the server listens. */
  appUrl?: (() => string) | undefined;
}

export function logicServices(options: LogicServiceOptions): ReadonlyMap<string, LogicService> {
  return new Map([
    provide(SERVICES.logic, readLogic),
    provide(SERVICES.title, titleOfTable),
    provide(SERVICES.user, describeUser),
    provide(SERVICES.workflows, findWorkflowsForLogic),
    provide(SERVICES.bill, async (context, { sku, date }) =>
      rollUp(await billTree(context, sku, undefined, date)),
    ),
    provide(SERVICES.site, async ({ user: { partitionName } }) => ({
      partitionName,
      baseUrl: options.appUrl?.() ?? '',
      boundPartitions: [...(options.boundPartitions?.get(partitionName)?.keys() ?? [])],
    })),
    provide(SERVICES.document, (context, { typedId }) => findQuote(context, typedId)),
    provide(SERVICES.priceListsInForce, priceListsInForce),
    provide(SERVICES.summary, runSummary),
    provide(SERVICES.analyticQuery, (context, { query, ...window }) =>
      runQuery(context, query, window),
    ),
    provide(SERVICES.batchStarts, batchStarts),
    provide(SERVICES.collection, (context, { reference }) =>
      describeCollection(context, reference),
    ),
    ...sqlServices,
    provide(SERVICES.assignments, findAssignments),
    provide(SERVICES.readCache, (context, { key }) => readCache(context, key)),
    provide(SERVICES.writeCache, (context, { key, value }) => writeCache(context, key, value)),
    provide(SERVICES.write, write),
    provide(SERVICES.calculateGrid, calculateGridLater),
    provide(SERVICES.runFieldSet, async (context, { fieldSetId }) => {
      requirePermission(context.user, 'fieldSets.edit');
      return startRun(context, await fieldSetNamed(context, `${fieldSetId}.CFS`));
    }),
    provide(SERVICES.http, ({ user }, request) => callOut(options, user.partitionName, request)),
    provide(SERVICES.email, sendLogicEmail),
    provide(SERVICES.customEvent, emitCustomEvent),
  ]);
}
