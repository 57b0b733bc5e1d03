import { where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { isShownInGrids, type LogicElement } from '../../protocol/shapes/logic.ts';
import {
  gridConfigurationSchema,
  priceGridSchema,
  type PriceGrid,
} from '../../protocol/shapes/price-grid.ts';
import type { Context } from '../context.ts';
import type { RunRequest } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { inputValues } from '../logics/run.ts';
import { invalid, missing } from '../refusal.ts';
import { selectRows } from '../tables/read.ts';
import { gridTable } from './tables.ts';

export type GridHeader = Pick<PriceGrid, 'typedId' | 'label' | 'targetDate' | 'configuration'>;

/** How a grid's items are priced today. */
export interface Pricing {
  run: Omit<RunRequest, 'items'>;
  resultElement: string;
  /** The elements whose results are stored as columns. */
  columnElements: LogicElement[];
}

/** Leaves out the item counts, which cost a scan of the grid. */
export async function getGridHeader(context: Context, gridId: number): Promise<GridHeader> {
  const [row] = await selectRows(context, gridTable(context), {
    criteria: where.equals('id', gridId),
    fields: ['typedId', 'label', 'targetDate', 'configuration'],
  });
  if (!row) throw missing(`price grid with the id ${gridId}`);
  return priceGridSchema.parse(row);
}

/** Refuses a grid whose logic is gone, or lacks an element that the grid names. */
export async function pricingOf(
  context: Context,
  grid: GridHeader,
  isCalculatedWhole = false,
): Promise<Pricing> {
  const configuration = grid.configuration ?? gridConfigurationSchema.parse({});
  const targetDate = grid.targetDate ?? today();
  const logic = await getLogic(context, configuration.defaultFormulaOverride, targetDate);

  function elementNamed(name: string): LogicElement {
    const element = logic.elements.find(({ elementName }) => elementName === name);
    if (element) return element;
    throw invalid({ configuration: `The logic ${logic.uniqueName} has no element "${name}".` });
  }

  const visible = logic.elements.filter(isShownInGrids);
  const resultName = configuration.resultElementName ?? visible.at(-1)?.elementName;
  if (resultName === undefined) {
    throw invalid({
      configuration: `The logic ${logic.uniqueName} has no visible element to give the price.`,
    });
  }
  const chosen = [...new Set(configuration.elementNames)].map(elementNamed);
  return {
    run: {
      logic,
      mode: 'calculation',
      targetDate,
      inputs: inputValues(configuration.inputs),
      list: { typedId: grid.typedId, label: grid.label, isCalculatedWhole },
    },
    resultElement: elementNamed(resultName).elementName,
    columnElements: chosen.length > 0 ? chosen : visible,
  };
}
