/** The one way in which someone who may not edit logics changes one. */
import { today } from '../../protocol/dates.ts';
import { freeName } from '../../protocol/names.ts';
import type { NewPortlet } from '../../protocol/shapes/dashboard.ts';
import {
  DisplayOption,
  isVisible,
  wholeElementSchema,
  wholeLogicSchema,
  type Logic,
  type WholeElement,
} from '../../protocol/shapes/logic.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { may } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { getLogic } from '../logics/find.ts';
import { logicTable } from '../logics/table.ts';
import { usesOf } from '../logics/uses.ts';
import { forbidden, missing, Refusal } from '../refusal.ts';
import { lockKeys } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import { updateRow } from '../tables/write.ts';
import { plannerFor } from './dependencies.ts';
import { getDashboard, logicNameOf } from './find.ts';
import { DASHBOARD_NATURE } from './table.ts';

/** Other code counts as a use when it only holds the name in a string, as one that embeds it does. */
const HARMLESS_USES = ['Dashboard', 'Logic', 'Workflow'];

/** A dashboard can name any logic, and must not become a way to change how prices are made. */
async function requireDashboardLogic(context: Context, logic: Logic): Promise<void> {
  const { uniqueName, formulaNature } = logic;
  if (formulaNature !== DASHBOARD_NATURE) {
    const fact = `The logic "${uniqueName}" is not marked as a dashboard logic`;
    if (formulaNature !== null) throw new Refusal(`${fact}, but as "${formulaNature}".`);
    if (!may(context.user, 'logics.edit')) {
      throw forbidden(`${fact}, so only someone who may edit logics can change its portlets.`);
    }
  }
  const other = (await usesOf(context, uniqueName)).find(
    ({ kind }) => !HARMLESS_USES.includes(kind),
  );
  if (!other) return;
  throw new Refusal(
    `The logic "${uniqueName}" has another use (${other.kind}: ${other.label}). Give the dashboard a logic of its own.`,
  );
}

/** Changes the version that is in force today. Callers take turns, so that none loses its change. */
function editElements(
  outer: Context,
  dashboardName: string,
  edit: (elements: WholeElement[]) => WholeElement[],
): Promise<void> {
  return inTransaction(outer, async (context) => {
    const logicName = logicNameOf(await getDashboard(context, dashboardName));
    if (!logicName) throw missing(`logic named by the dashboard "${dashboardName}"`);
    const table = logicTable(context, 'F');
    await lockKeys(context, table);
    const id = idOf(await getLogic(context, logicName, today()));
    const logic = wholeLogicSchema.parse(await getRow(context, table, id, { forUpdate: true }));
    await requireDashboardLogic(context, logic);
    const data = { typedId: logic.typedId, elements: edit(logic.elements) };
    await updateRow(context, table, { data });
  });
}

/** Answers with the name that each one got. */
export async function addPortlets(
  context: Context,
  dashboardName: string,
  { portlets, replace }: { portlets: readonly NewPortlet[]; replace: boolean },
): Promise<string[]> {
  const givenNames: string[] = [];
  await editElements(context, dashboardName, (elements) => {
    for (const { portletUniqueName, portletLabel, portletFormulaExpression } of portlets) {
      const names = elements.map(({ elementName }) => elementName);
      const elementName = replace ? portletUniqueName : freeName(portletUniqueName, names, '_');
      const index = names.includes(elementName) ? names.indexOf(elementName) : names.length;
      elements[index] = wholeElementSchema.parse({
        ...elements[index],
        elementName,
        elementLabel: portletLabel ?? elements[index]?.elementLabel,
        formulaExpression: portletFormulaExpression,
        displayOptions: DisplayOption.everywhere,
        restricted: may(context.user, 'logics.edit') ? undefined : true,
      });
      givenNames.push(elementName);
    }
    return elements;
  });
  return givenNames;
}

export function removePortlet(
  context: Context,
  dashboardName: string,
  name: string,
): Promise<void> {
  return editElements(context, dashboardName, (elements) => {
    const portlet = elements.find((each) => each.elementName === name && isVisible(each));
    if (!portlet) throw missing(`portlet "${name}"`);
    const others = elements.filter((each) => each !== portlet);
    const isNeeded = plannerFor(elements)(others).includes(portlet);
    if (!isNeeded) return others;
    const hidden = { ...portlet, displayOptions: DisplayOption.never };
    return elements.with(elements.indexOf(portlet), hidden);
  });
}
