import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { toText } from '../../protocol/json.ts';
import { useClient } from '../session.ts';
import { fieldPropsOf, type InputProps } from './input-props.ts';
import { PICKER_SOURCES, type Choice, type Wanted } from './picker-sources.ts';
import { SearchSelect } from './SearchSelect.tsx';

/** For an input whose value is the key of a row, such as a product's. */
export function Picker({ input, value, onChange }: InputProps): ReactElement {
  const client = useClient();
  const key = toText(value);
  const { source, fieldName } = input.parameterConfig;
  const queryKey = ['choices', input.type, input.url, input.filter, source, fieldName];

  async function find(wanted: Wanted, signal: AbortSignal): Promise<Choice[]> {
    return PICKER_SOURCES.get(input.type)?.(client, input, wanted, signal) ?? [];
  }

  const named = useQuery({
    queryKey: [...queryKey, { value: key }],
    queryFn: key ? ({ signal }) => find({ value: key }, signal) : skipToken,
  });
  const chosen = named.data?.find((choice) => choice.value === key) ?? { value: key, label: key };

  return (
    <SearchSelect
      {...fieldPropsOf(input)}
      readOnly={input.readOnly}
      placeholder={input.parameterConfig.placeholderText ?? undefined}
      queryKey={queryKey}
      search={(text, signal) => find({ text }, signal)}
      value={key ? chosen : null}
      onChange={(choice) => onChange(choice?.value ?? null)}
    />
  );
}
