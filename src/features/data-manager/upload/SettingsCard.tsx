import { Select, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ColumnProfile } from '../../../files/profile-columns.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { CurrencySelect } from '../controls.tsx';
import { columnsOfType, needsCurrency, ROLE_TYPES, type Role, type UploadPlan } from './plan.ts';
import classes from '../data-manager.module.css';

interface SettingsCardProps {
  plan: UploadPlan;
  profiles: readonly ColumnProfile[];
  onChange: (plan: UploadPlan) => void;
}

export function SettingsCard({ plan, profiles, onChange }: SettingsCardProps): ReactElement {
  const change = (changes: Partial<UploadPlan>): void => onChange({ ...plan, ...changes });

  function valuesOf(type: 'CURRENCY' | 'UOM'): string[] | undefined {
    const [column] = columnsOfType(plan, type);
    return profiles.find(({ index }) => index === column?.index)?.values;
  }
  const currencies = valuesOf('CURRENCY');
  const units = valuesOf('UOM');

  function roleSelect(role: Role, label: string, description: string): ReactElement {
    const columns = columnsOfType(plan, ROLE_TYPES[role]);
    return (
      <Select
        {...{ label, description }}
        placeholder="None"
        clearable={role === 'product' || role === 'customer'}
        clearButtonProps={{ 'aria-label': `No ${role} column` }}
        disabled={columns.length === 0}
        data={columns.map((column) => ({ value: String(column.index), label: column.label }))}
        value={plan[role]?.toString() ?? null}
        onChange={(index) => change({ [role]: index === null ? null : Number(index) })}
      />
    );
  }

  return (
    <Card title="Datamart">
      <div className={classes.settings}>
        <TextInput
          label="Name"
          description="Also of its data source"
          value={plan.label}
          onChange={(event) => change({ label: event.currentTarget.value })}
        />
        {roleSelect('pricingDate', 'Pricing date', 'Decides the exchange rate')}
        {needsCurrency(plan) && (
          <CurrencySelect
            label="Currency of the amounts"
            description="No column names it"
            placeholder="Choose one"
            error={plan.currency === null}
            value={plan.currency}
            onChange={(currency) => change({ currency })}
          />
        )}
        {currencies && (
          <CurrencySelect
            label="Base currency"
            description="Amounts are converted to it"
            placeholder="The partition's"
            first={currencies}
            value={plan.baseCurrency}
            onChange={(baseCurrency) => change({ baseCurrency })}
          />
        )}
        {columnsOfType(plan, 'QUANTITY').length > 1 &&
          roleSelect('quantity', 'Quantity', 'Multiplies the prices per unit')}
        {units && (
          <Select
            label="Base unit"
            description="Quantities are converted to it"
            placeholder="The partition's"
            data={units}
            value={plan.baseUnit}
            onChange={(baseUnit) => change({ baseUnit })}
          />
        )}
        {roleSelect('product', 'SKU column', 'Brings in product attributes')}
        {roleSelect('customer', 'Customer ID column', 'Brings in customer attributes')}
      </div>
    </Card>
  );
}
