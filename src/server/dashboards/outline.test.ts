import { expect, it } from 'vitest';
import { elementSchema } from '../../protocol/shapes/logic.ts';
import { plannerFor } from './dependencies.ts';
import { outlineOf } from './outline.ts';

/** A name that starts with an underscore is a hidden element's. */
function logicOf(code: Record<string, string>) {
  return Object.entries(code).map(([name, formulaExpression]) =>
    elementSchema.parse({
      elementName: name.replace('_', ''),
      formulaExpression,
      displayOptions: name.startsWith('_') ? 0 : 16,
    }),
  );
}

function runOfLast(code: Record<string, string>) {
  const elements = logicOf(code);
  return plannerFor(elements)(elements.slice(-1))
    .map(({ elementName }) => elementName)
    .join(' ');
}

it.each([
  ['out.A', 'A Last'],
  ['out["A"] + B', 'A B Last'],
  ['api.getElement("A")', 'A Last'],
  ['Context("B")', 'A B Last'],
  ['[:].with { a }', 'A Last'],
  ['"The text of A is ${out.C}"', 'C Last'],
  ['[name: "A"] // out.B', 'Last'],
  ['out[input.Which]', 'A B C Last'],
  ['api.getElement("A" + input.Which)', 'A B C Last'],
])('runs what %s names', (code, expected) => {
  expect(runOfLast({ A: '1', B: 'out.A', C: '3', Last: code })).toBe(expected);
});

it("runs hidden elements that nothing names, but not another portlet's", () => {
  const code = { _Inputs: 'api.option("Year")', _Rows: '[1]', Table: 'out.Rows', Last: '1' };
  expect(runOfLast(code)).toBe('Inputs Last');
});

it.each([
  ['api.local.rows = [1]', 'First Last'],
  ['api.local["rows"] << 1', 'First Last'],
  ['api.local.rows.byYear[2031] += 1', 'First Last'],
  ['api.local.rows.addAll([1])', 'First Last'],
  ['api.local.put("rows", [1])', 'First Last'],
  ['api.local.rows.size() == 1', 'Last'],
  ['api.local.other = api.local.rows', 'Last'],
  ['if (!input.Year) api.abortCalculation()', 'First Last'],
  ['if (api.isInputGenerationExecution()) api.abortCalculation()', 'Last'],
])('knows whether a portlet with %s matters to a later one', (code, expected) => {
  expect(runOfLast({ First: code, Last: 'api.local.rows.size()' })).toBe(expected);
});

it('lets only portlets that show the same lookups share a request', () => {
  const outline = outlineOf(
    logicOf({
      _Totals: 'api.find("P", Filter.equal("sku", input.Sku))',
      Count: 'out.Totals.size()',
      Cost: 'out.Totals.cost.sum() / out.Count',
      Slow: 'out.Totals.each { while (true) {} }',
      Own: 'out.Count + api.count("C")',
      Table: 'def table = api.newMatrix(); for (row in out.Totals) table.addRow(row); table',
      Query: 'api.local.context.executeQuery(out.Totals).toResultMatrix()',
      Plain: 'api.buildHighchart([:])',
    }),
  );
  expect(outline.map(({ kind, batch }) => `${kind}: ${batch.join(' ')}`)).toEqual([
    'figure: Count Cost Table',
    'figure: Count Cost Table',
    'figure: Slow',
    'figure: Own',
    'table: Count Cost Table',
    'table: Query',
    'chart: Plain',
  ]);
  expect(outline[0]?.inputNames).toEqual(['Sku']);
});
