import { useMemo, type ReactElement } from 'react';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { CUSTOMER_INPUT } from '../../protocol/shapes/document.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { useDocument, useEditor } from './context.ts';
import { EnteredInputs } from './panel/EnteredInputs.tsx';
import type { Fields } from './state/entries.ts';
import { withField, withHeaderInput } from './state/values.ts';
import classes from './document.module.css';

export const FIELD_LABELS: Record<keyof Fields, string> = {
  label: 'Name',
  targetDate: 'Valid from',
  expiryDate: 'Valid until',
  externalRef: 'Reference',
  headerText: 'Text for the customer',
  additionalInfo1: 'Additional information 1',
  additionalInfo2: 'Additional information 2',
  additionalInfo3: 'Additional information 3',
  additionalInfo4: 'Additional information 4',
};

function lengthProblem(value: unknown): string | null {
  const isTooLong = typeof value === 'string' && value.length > Limits.keyLength;
  return isTooLong ? `It may have ${Limits.keyLength} characters at most` : null;
}

function Field({ name, type }: { name: keyof Fields; type: 'text' | 'date' }): ReactElement {
  const { store } = useEditor();
  const value = useDocument(({ entries }) => entries.fields[name]);
  return (
    <div data-field={name}>
      <ValueInput
        field={{ type }}
        label={FIELD_LABELS[name]}
        value={value}
        check={lengthProblem}
        onChange={(next) =>
          store.change((entries) => withField(entries, name, toText(next) || null), name)
        }
      />
    </div>
  );
}

/** Whom a draft is for, what it is called and when it is valid. */
export function HeaderFields(): ReactElement {
  const inputs = useDocument(({ document }) => document.inputs);
  const customer = useMemo(() => inputs.filter(({ name }) => name === CUSTOMER_INPUT), [inputs]);
  return (
    <div className={classes.fields}>
      {customer.length > 0 && (
        <div data-field="customer">
          <EnteredInputs inputs={customer} owner="header" withInput={withHeaderInput} />
        </div>
      )}
      <Field name="label" type="text" />
      <Field name="targetDate" type="date" />
      <Field name="expiryDate" type="date" />
      <Field name="externalRef" type="text" />
    </div>
  );
}
