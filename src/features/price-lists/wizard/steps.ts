import type { ComponentType } from 'react';
import { formatCount, formatDate } from '../../../ui/format.ts';
import { shownColumns } from '../../../ui/lists/setup/configuration.ts';
import { titleOf } from '../../../ui/versions/versions.ts';
import { ColumnsStep, PricingStep, ReviewStep } from './form-steps.tsx';
import { ProductsStep, type StepProps } from './ProductsStep.tsx';
import type { Wizard } from './use-wizard.ts';

interface Step {
  /** In the URL. */
  name: string;
  label: string;
  Content: ComponentType<StepProps>;
  /** What has been chosen there. */
  summaryOf: (wizard: Wizard) => string;
}

function productsSummary({ filter, productCount }: Wizard): string {
  if (!filter) return 'As in the base';
  return productCount === null ? 'By a filter' : formatCount(productCount, 'product');
}

function pricingSummary({ setup: { logics, configuration, settings } }: Wizard): string {
  const logic = logics.find(
    ({ uniqueName }) => uniqueName === configuration.defaultFormulaOverride,
  );
  const date = settings.targetDate && formatDate(settings.targetDate);
  return [logic && titleOf(logic), date].filter(Boolean).join(', ');
}

export const STEPS: readonly [Step, ...Step[]] = [
  { name: 'products', label: 'Products', Content: ProductsStep, summaryOf: productsSummary },
  { name: 'pricing', label: 'Pricing', Content: PricingStep, summaryOf: pricingSummary },
  {
    name: 'columns',
    label: 'Columns',
    Content: ColumnsStep,
    summaryOf: ({ setup }) =>
      formatCount(shownColumns(setup.configuration, setup.elements).length, 'result'),
  },
  {
    name: 'review',
    label: 'Review',
    Content: ReviewStep,
    summaryOf: ({ setup }) => setup.settings.label || 'Name it',
  },
];
