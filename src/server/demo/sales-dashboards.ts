/** The dashboards of a pricing manager. */
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { addDashboard, addLogic, hidden, shown, type Element } from './add-logic.ts';

const euros = { formatType: 'INTEGER', elementSuffix: 'EUR' };
const percent = { formatType: 'PERCENT' };

function explained(
  name: string,
  label: string,
  elementDescription: string,
  more?: JsonObject,
): Element {
  return shown(name, label, { elementDescription, ...more });
}

function addRevenueAndMargin(context: Context): Promise<void> {
  const effect = "Effect: the margin in EUR, less what last year's percentage would have earned.";
  const dashboard = {
    uniqueName: 'RevenueAndMargin',
    label: 'Revenue and margin',
    description: 'How revenue and margin moved since the year before, and why.',
    portletLayout: [
      { name: 'RevenueBridge', width: 6 },
      { name: 'MarginBridge', width: 6 },
      { name: 'Trend', width: 12, height: 340 },
      { name: 'ByGroup', width: 6 },
      { name: 'ByCustomer', width: 6 },
    ],
  };
  return addDashboard(context, dashboard, [
    hidden('Inputs'),
    hidden('Totals'),
    shown('Revenue', 'Revenue', euros),
    shown('Growth', 'Growth on the year before', percent),
    shown('MarginShare', 'Pocket margin %', percent),
    shown('MarginShareBefore', 'Margin % a year before', percent),
    explained(
      'RevenueBridge',
      'Revenue bridge',
      'Mix is the shift between the products of a group. Price includes exchange rates.',
    ),
    explained(
      'MarginBridge',
      'Margin bridge',
      'Price is the pocket price, after rebates, cash discounts and freight.',
    ),
    shown('Trend', 'The last two years'),
    explained('ByGroup', 'Margin by product group', effect),
    explained('ByCustomer', 'Customers whose margin fell most', 'A name opens its invoice lines.'),
  ]);
}

async function addPocketPrice(context: Context): Promise<void> {
  const invoices = { uniqueName: 'CustomerInvoices', label: "A customer's invoices", hide: true };
  await addDashboard(context, invoices, [
    hidden('Inputs'),
    shown('Lines', 'Lines with the largest special discounts'),
  ]);

  const dashboard = {
    uniqueName: 'PocketPrice',
    label: 'Pocket price',
    description: 'What is given away between the list price and the pocket, and to whom.',
    portletLayout: [
      { name: 'Waterfall', width: 7, height: 380 },
      { name: 'DiscountTrend', width: 5, height: 380 },
      { name: 'Outliers', width: 7 },
      { name: 'DiscountBySize', width: 5 },
      { name: 'Invoices', width: 12 },
    ],
  };
  await addDashboard(context, dashboard, [
    hidden('Inputs', { codeOf: 'RevenueAndMargin' }),
    hidden('Totals'),
    hidden('Outlying'),
    shown('AtListPrice', 'Sales at list price', euros),
    shown('OnInvoice', 'Given on the invoice', percent),
    shown('OffInvoice', 'Given off the invoice', percent),
    shown('Recoverable', "Outliers' excess discount", euros),
    shown('Waterfall', 'From list price to pocket margin'),
    shown('DiscountTrend', 'Special discounts by region'),
    explained(
      'Outliers',
      'Discount outliers',
      'Far above the usual discount of their class. Excess is in EUR.',
    ),
    explained(
      'DiscountBySize',
      'Discount by customer size',
      'Each point is a customer, coloured by class.',
    ),
    shown('Invoices', "The outlier's invoices"),
  ]);
}

function addQuotePipeline(context: Context): Promise<void> {
  const dashboard = {
    uniqueName: 'QuotePipeline',
    label: 'Quote pipeline',
    description: 'Where quotes stand, how many are won, and how long approvals take.',
    portletLayout: [
      { name: 'Stages', width: 5 },
      { name: 'TimeBySize', width: 4 },
      { name: 'WithinADay', width: 3 },
      { name: 'Largest', width: 12 },
    ],
  };
  return addDashboard(context, dashboard, [
    hidden('Inputs'),
    hidden('Quotes'),
    shown('OpenValue', 'Offered or waiting', euros),
    shown('Waiting', 'Waiting for approval', { formatType: 'INTEGER' }),
    shown('WinRate', 'Won, of the closed quotes', percent),
    shown('ApprovalTime', 'Average time to decide', {
      formatType: 'INTEGER',
      elementSuffix: 'hours',
    }),
    shown('Stages', 'Value by stage'),
    shown('TimeBySize', 'Approval time by size of quote'),
    shown('WithinADay', 'Decided within a day', percent),
    shown('Largest', 'The largest quotes'),
  ]);
}

export async function installSalesDashboards(context: Context): Promise<void> {
  const library = {
    uniqueName: 'SalesAnalysis',
    label: 'Sales analysis',
    formulaNature: 'library',
  };
  await addLogic(context, 'F', library, [hidden('Scope'), hidden('Bridge'), hidden('Changes')]);
  await addRevenueAndMargin(context);
  await addPocketPrice(context);
  await addQuotePipeline(context);
}
