import { Button, Select, SimpleGrid, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { CollectionField } from '../../../client/index.ts';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import {
  conversionSchema,
  type Conversion,
  type DataType,
} from '../../../protocol/shapes/collection.ts';
import { Dialog } from '../../../ui/layout/Dialog.tsx';
import { CurrencySelect, fieldOptions, OptionalText } from '../controls.tsx';
import type { FieldProps } from './editing.ts';

interface ConversionDialogProps extends FieldProps {
  /** All of the datamart's. */
  fields: readonly CollectionField[];
  onClose: () => void;
}

const MEASURES = [
  { value: 'EXTENDED', label: 'For the whole line' },
  { value: 'PERUNIT', label: 'Per unit, to be multiplied by the quantity' },
];

/** What an amount or a quantity is expressed in. Each change goes straight into the form. */
export function ConversionDialog(props: ConversionDialogProps): ReactElement {
  const { field, fields, canEdit, onChange, onClose } = props;
  const conversion = field.conversion ?? conversionSchema.parse({});
  const isMoney = field.type === 'MONEY';
  const isPerUnit = field.measureType === 'PERUNIT';

  function change(changes: Partial<Conversion>): void {
    const next = { ...conversion, ...changes };
    onChange({ conversion: Object.values(next).some((value) => value !== null) ? next : null });
  }

  /** `rival` says the same in another way, and is cleared. */
  function fieldSelect(
    setting: keyof Conversion,
    types: readonly DataType[],
    words: { label: string; placeholder: string },
    rival?: keyof Conversion,
  ): ReactElement {
    const fitting = fields.filter(
      ({ type, expression }) => expression === null && types.some((each) => each === type),
    );
    return (
      <Select
        {...words}
        searchable
        clearable
        clearButtonProps={{ 'aria-label': `Clear ${words.label}` }}
        readOnly={!canEdit}
        data={fieldOptions(fitting)}
        value={conversion[setting]}
        onChange={(name) => change({ [setting]: name, ...(rival && { [rival]: null }) })}
      />
    );
  }

  const placeholder = "Its source's own";
  return (
    <Dialog title={`Conversion of ${titleOfField(field)}`} size="lg" onClose={onClose}>
      <Stack gap="sm">
        {isMoney && (
          <Select
            label="The amount is"
            readOnly={!canEdit}
            data={MEASURES}
            value={isPerUnit ? 'PERUNIT' : 'EXTENDED'}
            onChange={(value) =>
              onChange({ measureType: value === 'PERUNIT' ? value : 'EXTENDED' })
            }
          />
        )}
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          {isMoney && (
            <>
              {fieldSelect(
                'ccyField',
                ['CURRENCY', 'TEXT'],
                { label: 'Currency field', placeholder },
                'ccyCode',
              )}
              <CurrencySelect
                label="Or always this currency"
                clearable
                readOnly={!canEdit}
                value={conversion.ccyCode}
                onChange={(ccyCode) => change({ ccyCode, ccyField: null })}
              />
            </>
          )}
          {(isPerUnit || !isMoney) && (
            <>
              {fieldSelect(
                'uomField',
                ['UOM', 'TEXT'],
                { label: 'Unit field', placeholder },
                'uomCode',
              )}
              <OptionalText
                label="Or always this unit"
                readOnly={!canEdit}
                value={conversion.uomCode}
                onChange={(uomCode) => change({ uomCode, uomField: null })}
              />
              {fieldSelect('skuField', ['TEXT'], {
                label: 'SKU field, for factors by product',
                placeholder: 'None: the same for all',
              })}
            </>
          )}
          {isPerUnit &&
            fieldSelect('qtyField', ['QUANTITY'], {
              label: 'Multiplied by',
              placeholder: 'The per-unit basis',
            })}
        </SimpleGrid>
        <Button ml="auto" onClick={onClose}>
          Done
        </Button>
      </Stack>
    </Dialog>
  );
}
