import { where } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_GRIDS, PRICE_LISTS, type ListType } from '../../protocol/list-types.ts';
import type { Actor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { headerTable } from '../lists/header-tables.ts';
import { valueOf } from '../outcomes.ts';
import { quoteTable } from '../quotes/table.ts';
import { findRows } from '../tables/read.ts';
import { addRow } from '../tables/write.ts';
import { todoTable } from '../todos/table.ts';
import { daysAgo } from './content.ts';
import type { People } from './people.ts';

export async function installTodos(context: Context, people: People): Promise<void> {
  const { analyst, manager, director, sales } = people;

  async function give(from: Actor, to: Actor, todo: JsonObject): Promise<void> {
    const giver = { ...context, user: from };
    await addRow(giver, todoTable(giver), { ...todo, assignedTo: to.id });
  }

  async function aboutList(type: ListType, label: string): Promise<JsonObject> {
    const criteria = where.equals('label', label);
    const [list] = await findRows(context, headerTable(context, type), { criteria });
    return { targetObject: valueOf(list).typedId, targetLabel: label };
  }

  await give(manager, analyst, {
    description: 'Rework the denied prices and submit them again',
    dueDate: daysAgo(2),
    ...(await aboutList(PRICE_GRIDS, 'Pumps and motors')),
  });
  await give(analyst, analyst, {
    description: 'Ask purchasing for next quarter’s costs',
    dueDate: daysAgo(-5),
  });
  await give(director, manager, {
    description: 'Go through the regional prices with the sales team',
    dueDate: daysAgo(-1),
    ...(await aboutList(PRICE_LISTS, 'Actuators by region')),
  });

  const criteria = where.equals('label', 'Valve retrofit');
  const quote = valueOf((await findRows(context, quoteTable(context), { criteria }))[0]);
  await give(manager, sales, {
    description: 'Offer longer payment terms in place of the discount',
    dueDate: daysAgo(0),
    targetObject: quote.typedId,
    targetLabel: quote.label,
  });
}
