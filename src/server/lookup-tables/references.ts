import { allOf } from '../../protocol/criteria.ts';
import { isVisible, logicSchema } from '../../protocol/shapes/logic.ts';
import type { TableReference } from '../../protocol/shapes/parameters.ts';
import type { Context } from '../context.ts';
import { logicTable } from '../logics/table.ts';
import { selectRows } from '../tables/read.ts';

/** A name that a logic pieces together as it runs cannot be found. */
export function mentions(code: string, name: string): boolean {
  return [`'`, `"`].some((mark) => code.includes(mark + name.replaceAll(mark, `\\${mark}`) + mark));
}

/** The elements of every logic, in every version, that hold the name as a string. */
export async function referencesTo(context: Context, tableName: string): Promise<TableReference[]> {
  const query = { criteria: allOf(), sortBy: ['uniqueName', 'validAfter'] };
  const rows = [
    ...(await selectRows(context, logicTable(context, 'F'), query)),
    ...(await selectRows(context, logicTable(context, 'WF'), query)),
  ];
  return rows
    .map((row) => logicSchema.parse(row))
    .flatMap(({ uniqueName, label, validAfter, elements }) =>
      elements
        .filter(({ formulaExpression }) => mentions(formulaExpression ?? '', tableName))
        .map((element) => ({
          formulaName: uniqueName,
          formulaLabel: label,
          formulaDate: validAfter,
          elementName: element.elementName,
          displayElement: isVisible(element),
        })),
    );
}
