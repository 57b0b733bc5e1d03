import { Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Definition } from '../../../client/index.ts';
import { fieldWithRole, nameIn } from '../../../protocol/analytics/collections.ts';
import type { DataType, FunctionalType } from '../../../protocol/shapes/collection.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { useClient } from '../../../ui/session.ts';
import { baseSettingsQuery } from '../base-settings.ts';
import { CurrencySelect, fieldOptions, OptionalText, SourceSelect } from '../controls.tsx';
import { onPrimary, withRole } from './datamart.ts';
import type { EditorProps } from './editing.ts';
import classes from '../data-manager.module.css';

const ROLES: readonly (readonly [FunctionalType, DataType, string, string])[] = [
  ['PRICINGDATE', 'DATE', 'Pricing date', 'Decides the exchange rate'],
  ['PERUNITBASIS', 'QUANTITY', 'Per-unit basis', 'Multiplies the prices per unit'],
  ['PERCENTBASIS', 'MONEY', 'Percent basis', 'The amount that is 100%'],
];

function partitions(code: string | null | undefined): string {
  return code ? `The partition's (${code})` : "The partition's";
}

export function DatamartSettings(
  editor: EditorProps & { sources: readonly Definition[] },
): ReactElement {
  const { form, sources, canEdit, onChange } = editor;
  const { data: bases } = useQuery(baseSettingsQuery(useClient()));

  return (
    <Card title="Settings">
      <div className={classes.settings}>
        <SourceSelect
          sources={sources}
          readOnly={!canEdit}
          value={form.source && nameIn(form.source)}
          onChange={(primary) => onChange(onPrimary(form.fields, primary, sources))}
        />
        {ROLES.map(([role, type, label, description]) => (
          <Select
            key={role}
            {...{ label, description }}
            placeholder="None"
            clearable
            clearButtonProps={{ 'aria-label': `No ${label.toLowerCase()}` }}
            readOnly={!canEdit}
            data={fieldOptions(form.fields.filter((field) => field.type === type))}
            value={fieldWithRole(form.fields, role)?.name ?? null}
            onChange={(name) => onChange({ fields: withRole(form.fields, role, name) })}
          />
        ))}
        <CurrencySelect
          label="Base currency"
          description="Amounts are converted to it"
          placeholder={partitions(bases?.baseCurrency)}
          clearable
          readOnly={!canEdit}
          value={form.baseCcyCode}
          onChange={(baseCcyCode) => onChange({ baseCcyCode })}
        />
        <OptionalText
          label="Base unit"
          description="Quantities are converted to it"
          placeholder={partitions(bases?.baseUom)}
          readOnly={!canEdit}
          value={form.baseUomCode}
          onChange={(baseUomCode) => onChange({ baseUomCode })}
        />
      </div>
    </Card>
  );
}
