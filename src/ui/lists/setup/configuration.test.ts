import { expect, it } from 'vitest';
import { PRICE_GRIDS, PRICE_LISTS } from '../../../client/index.ts';
import { listParametersSchema } from '../../../protocol/shapes/list.ts';
import { configurationOf, namesLostElement, shownColumns } from './configuration.ts';
import { settingsSchema } from './settings.ts';

const parameters = listParametersSchema.parse({
  contextParameters: [
    { name: 'Rate', type: 'USERENTRY', value: 1 },
    { name: 'Region', type: 'STRINGUSERENTRY', value: 'North' },
  ],
  formulaParameterReference: [
    { elementName: 'BasePrice', formulaName: 'Main', displayElement: false },
    { elementName: 'ListPrice', formulaName: 'Main', displayElement: true },
    { elementName: 'Margin', formulaName: 'Main', displayElement: true },
    { elementName: 'SparePrice', formulaName: 'OfOneProduct', displayElement: true },
  ],
});
const elements = parameters.formulaParameterReference;

it("takes the price and the columns from the list's own logic, until they are chosen", () => {
  const configuration = configurationOf(PRICE_LISTS, settingsSchema.parse({}), parameters);
  expect(configuration.resultElementName).toBe('ListPrice');
  expect(shownColumns(configuration, elements)).toEqual(['ListPrice', 'Margin']);
});

it('drops the elements and the inputs of a logic that was chosen earlier', () => {
  const earlier = { resultElementName: 'Net', elementNames: ['Net', 'Margin'] };
  const settings = settingsSchema.parse({ configuration: earlier, values: { Rate: 2, Gone: 3 } });
  const configuration = configurationOf(PRICE_LISTS, settings, parameters);
  expect(configuration).toMatchObject({ resultElementName: 'ListPrice', elementNames: ['Margin'] });
  expect(configuration.formulaParameters).toEqual({ Rate: 2, Region: 'North' });
  expect(namesLostElement(settings.configuration, elements)).toBe(true);
  expect(namesLostElement(configuration, elements)).toBe(false);
});

it("lists a grid's inputs, and keeps what else they were stored with", () => {
  const configuration = { inputs: [{ name: 'Rate', value: 1, label: 'Hourly rate' }] };
  const settings = settingsSchema.parse({ configuration, values: { Rate: 2 } });
  expect(configurationOf(PRICE_GRIDS, settings, parameters).inputs).toEqual([
    { name: 'Rate', value: 2, label: 'Hourly rate' },
    { name: 'Region', value: 'North' },
  ]);
});
