import type { Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { findLogic, getLogic } from '../logics/find.ts';
import { readSetting } from '../settings/store.ts';

/** Which logic prices a product of a list. */
export interface LogicChoice {
  /** The one for products that have none of their own. Null if there is none. */
  standard: Logic | null;
  /** Takes the name of the product's own logic. */
  forProduct: (formulaName: string | null) => Promise<Logic | null>;
}

async function defaultLogic(context: Context, date: string): Promise<Logic | null> {
  for (const setting of ['defaultPLFormula', 'defaultFormula']) {
    const name = await readSetting(context, setting);
    const logic = name ? await findLogic(context, name, date) : null;
    if (logic) return logic;
  }
  return null;
}

/**
 * The first that is in force of: the product's own, the list's, the default for lists and the
 * general default. A logic that the list names has to be in force, so that none stands in unnoticed.
 */
export async function chooseLogics(
  context: Context,
  listLogicName: string | null,
  date: string,
): Promise<LogicChoice> {
  const standard = listLogicName
    ? await getLogic(context, listLogicName, date)
    : await defaultLogic(context, date);
  const known = new Map<string, Logic | null>();

  async function ownLogic(name: string): Promise<Logic | null> {
    const areOff = (await readSetting(context, 'doNotUsePerProductFormulasInLists')) === 'true';
    return areOff ? null : findLogic(context, name, date);
  }

  return {
    standard,
    async forProduct(name) {
      if (name === null || name === standard?.uniqueName) return standard;
      if (!known.has(name)) known.set(name, await ownLogic(name));
      return known.get(name) ?? standard;
    },
  };
}
