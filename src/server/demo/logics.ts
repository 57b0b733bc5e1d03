import type { Context } from '../context.ts';
import { addDashboard, addLogic, hidden, shown } from './add-logic.ts';

export const COST_PLUS = 'CostPlus';
export const LIST_MARGIN = 'ListMargin';

export async function installLogics(context: Context): Promise<void> {
  const money = { formatType: 'MONEY', elementSuffix: 'Currency' };
  const percent = { formatType: 'PERCENT' };
  const count = { formatType: 'INTEGER' };

  const costPlus = [
    hidden('Currency'),
    shown('Cost', 'Cost', money),
    hidden('Markup', { elementLabel: 'Markup', ...percent }),
    shown('Price', 'Price', money),
    shown('Margin', 'Margin', percent),
  ];
  await addLogic(context, 'F', { uniqueName: COST_PLUS, label: 'Cost plus' }, [
    hidden('Surcharge', { elementLabel: 'Surcharge on cost', ...percent }),
    hidden('StopAfterInputs'),
    ...costPlus,
  ]);
  await addLogic(context, 'F', { uniqueName: 'RegionalPrice', label: 'Regional price' }, [
    shown('Surcharge', 'Uplift', { ...percent, allowOverride: true }),
    ...costPlus.map((element) => ({ ...element, codeOf: COST_PLUS })),
  ]);
  const regions = { uniqueName: 'Regions', label: 'Regions', formulaNature: 'matrix' };
  await addLogic(context, 'F', regions, [shown('Regions', 'Region')]);
  const overview = { uniqueName: 'ListOverview', label: 'List overview', formulaNature: 'header' };
  await addLogic(context, 'F', overview, [hidden('Items'), hidden('Figures'), hidden('Chart')]);

  await addLogic(context, 'F', { uniqueName: LIST_MARGIN, label: 'Margin of a manual price' }, [
    shown('Cost', 'Cost', { formatType: 'MONEY' }),
    shown('Margin', 'Margin', percent),
  ]);

  const approval = {
    uniqueName: 'GridApproval',
    label: 'Price approval',
    workflowType: 'pricegriditem',
  };
  await addLogic(context, 'WF', approval, [hidden('Manager'), hidden('Director')]);

  const listApproval = {
    uniqueName: 'ListApproval',
    label: 'Price list approval',
    workflowType: 'pricelist',
  };
  await addLogic(context, 'WF', listApproval, [hidden('Manager'), hidden('Director')]);

  await addDashboard(
    context,
    {
      uniqueName: 'PriceChanges',
      label: 'Price changes',
      description: 'Which grid prices were approved lately, and by how much they moved.',
    },
    [
      hidden('Inputs'),
      shown('Approved', 'Prices approved', count),
      shown('AverageChange', 'Average change', percent),
      shown('Waiting', 'Waiting for approval', count),
      shown('Open', 'Not yet submitted', count),
      shown('ChangeByGroup', 'Average change by product group'),
      shown('ApprovalsByDay', 'Prices approved each day'),
      shown('LatestPrices', 'Latest approved prices', {
        elementDescription: 'The newest 200 of the period.',
      }),
    ],
  );

  const delivery = { uniqueName: 'Delivery', label: 'Delivery', formulaNature: 'configurator' };
  await addLogic(context, 'F', delivery, [shown('Region', 'Region'), shown('Express', 'Express')]);

  const euros = { formatType: 'MONEY_EUR' };
  await addDashboard(
    context,
    {
      uniqueName: 'DealCalculator',
      label: 'Deal calculator',
      description: 'The price and the margin of one product for one customer.',
    },
    [
      hidden('Inputs'),
      shown('Cost', 'Cost', euros),
      shown('ListPrice', 'List price', euros),
      hidden('Agreed', { elementLabel: 'Agreed discount', ...percent }),
      hidden('Volume', { elementLabel: 'Quantity discount', ...percent }),
      shown('NetPrice', 'Net price', { ...euros, allowOverride: true }),
      shown('Freight', 'Freight', euros),
      shown('Total', 'Total', euros),
      shown('Waterfall', 'From cost to net price'),
      shown('Margin', 'Margin', percent),
      shown('Breaks', 'Quantity discounts', { elementDescription: 'Select a row to price it.' }),
    ],
  );
}
