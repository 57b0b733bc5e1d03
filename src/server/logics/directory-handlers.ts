/** Which logics there are, what they offer, and which one is the default. */
import { analyse } from '../../logic/index.ts';
import { commands } from '../../protocol/commands/index.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { isVisible, logicSchema, type Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { handle } from '../http/handler.ts';
import { apiCatalogue } from '../logic-runtime/binding/catalogue.ts';
import { missing } from '../refusal.ts';
import { readSetting, writeSetting } from '../settings/store.ts';
import { countRows, selectRows } from '../tables/read.ts';
import { getLogic } from './find.ts';
import { targetDateIn } from './run.ts';
import { logicTable } from './table.ts';
import { usesOf } from './uses.ts';

const { logics } = commands;

const DEFAULT_SETTING = 'defaultFormula';

async function librariesInForce(context: Context): Promise<Logic[]> {
  const criteria = allOf(
    where.equals('formulaNature', 'library'),
    where.equals('status', 'ACTIVE'),
    where.compare('validAfter', 'lessOrEqual', today()),
  );
  const sortBy = ['uniqueName', 'validAfter'];
  const rows = await selectRows(context, logicTable(context, 'F'), { criteria, sortBy });
  const versions = rows.map((row) => logicSchema.parse(row));
  return [...new Map(versions.map((version) => [version.uniqueName, version])).values()];
}

function methodsByElement({ uniqueName, elements }: Logic): [string, JsonObject[]][] {
  return elements.map(({ elementName, elementDescription, formulaExpression }) => {
    const owner = `libs.${uniqueName}.${elementName}`;
    const methods = analyse(formulaExpression ?? '').definedMethods.map((methodName) => ({
      methodName,
      sample: `${owner}.${methodName}()`,
      description: elementDescription,
    }));
    return [owner, methods];
  });
}

export const directoryHandlers = [
  handle(logics.getDefault, async (context) => ({
    data: [{ uniqueName: (await readSetting(context, DEFAULT_SETTING)) || null }],
  })),

  handle(logics.setDefault, async (context, { params: { logicName = '' } }) => {
    const criteria = where.equals('uniqueName', logicName);
    if (logicName && (await countRows(context, logicTable(context, 'F'), { criteria })) === 0) {
      throw missing(`logic "${logicName}"`);
    }
    await writeSetting(context, DEFAULT_SETTING, logicName);
    return { data: [{ uniqueName: logicName || null }] };
  }),

  handle(logics.names, async (context) => {
    const fields = ['uniqueName'];
    const query = { criteria: allOf(), fields, distinct: true, sortBy: fields };
    return { data: await selectRows(context, logicTable(context, 'F'), query) };
  }),

  handle(logics.elementNames, async (context, { params, body }) => {
    const { elements } = await getLogic(context, params.logicName, targetDateIn(body.data));
    const names = elements.filter(isVisible).map(({ elementName }) => elementName);
    return { data: [Object.fromEntries(names.map((name) => [name, name]))] };
  }),

  handle(logics.libraryMethods, async (context) => ({
    data: [Object.fromEntries((await librariesInForce(context)).flatMap(methodsByElement))],
  })),

  handle(logics.bindingMembers, async () => ({
    data: apiCatalogue().map((member) => ({ ...member })),
  })),

  handle(logics.uses, async (context, { params }) => ({
    data: await usesOf(context, params.logicName),
  })),
];
