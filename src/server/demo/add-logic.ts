/** Stores a sample logic, whose code is in .groovy files. */
import { readFile } from 'node:fs/promises';
import type { JsonObject } from '../../protocol/json.ts';
import type { Placement } from '../../protocol/shapes/dashboard.ts';
import { DisplayOption } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { dashboardTable } from '../dashboards/table.ts';
import { logicTable, type LogicType } from '../logics/table.ts';
import { addRow } from '../tables/write.ts';

/** `codeOf` names another logic whose code the element shares. */
export type Element = JsonObject & { elementName: string; codeOf?: string };

export function hidden(elementName: string, more: JsonObject = {}): Element {
  return { elementName, displayOptions: DisplayOption.never, ...more };
}

export function shown(elementName: string, elementLabel: string, more: JsonObject = {}): Element {
  return { elementName, elementLabel, displayOptions: DisplayOption.everywhere, ...more };
}

/** Each element's code is the file logics/<logic>/<element>.groovy. */
export async function addLogic(
  context: Context,
  type: LogicType,
  header: JsonObject & { uniqueName: string },
  elements: Element[],
): Promise<void> {
  const withCode = elements.map(async ({ codeOf = header.uniqueName, ...element }) => {
    const file = new URL(`logics/${codeOf}/${element.elementName}.groovy`, import.meta.url);
    return { ...element, formulaExpression: await readFile(file, 'utf8') };
  });
  await addRow(context, logicTable(context, type), {
    ...header,
    elements: await Promise.all(withCode),
  });
}

interface SampleDashboard {
  uniqueName: string;
  label: string;
  hide?: boolean;
  description?: string;
  portletLayout?: Placement[];
}

/** With a logic of the same name. */
export async function addDashboard(
  context: Context,
  { uniqueName, label, hide, ...settings }: SampleDashboard,
  elements: Element[],
): Promise<void> {
  await addLogic(context, 'F', { uniqueName, label, formulaNature: 'dashboard' }, elements);
  const configuration = { formulaName: uniqueName, ...settings };
  await addRow(context, dashboardTable(context), { uniqueName, label, hide, configuration });
}
