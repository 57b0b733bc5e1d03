import type { Context } from '../context.ts';
import { writeSetting } from '../settings/store.ts';
import { installChangeRequests } from './change-requests.ts';
import { COST_PLUS, installLogics } from './logics.ts';
import { installManualList } from './manual-lists.ts';
import { installMasterData } from './master-data.ts';
import { tidyNotifications } from './notifications.ts';
import { installPeople } from './people.ts';
import { installPriceHistory } from './price-history.ts';
import { installPriceLists } from './price-lists.ts';
import { backdateQuotes, installPastQuotes } from './quote-history.ts';
import { installQuotes } from './quotes.ts';
import { installQuoting } from './quoting.ts';
import { seededRandom } from './random.ts';
import { installSalesDashboards } from './sales-dashboards.ts';
import { installSales } from './sales.ts';
import { installTodos } from './todos.ts';

const SEED = 20_310_701;

/** Fills the only partition of a new database with the sample company. */
export async function installDemo(context: Context): Promise<void> {
  const random = seededRandom(SEED);
  const people = await installPeople(context);
  const products = await installMasterData(context, random);
  await installSalesDashboards(context);
  await installLogics(context);
  await writeSetting(context, 'defaultFormula', COST_PLUS);
  await installPriceHistory(context, people, random);
  await installPriceLists(context, people);
  await installQuoting(context);
  await installPastQuotes(context, people);
  await installQuotes(context, people);
  await backdateQuotes(context);
  await installManualList({ ...context, user: people.analyst });
  await installChangeRequests(context, people);
  await installSales(context, products, random);
  await installTodos(context, people);
  await tidyNotifications(context);
}
