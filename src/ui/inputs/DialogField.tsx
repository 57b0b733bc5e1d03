import { CloseButton, InputBase, Text } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Input } from '../../client/index.ts';
import { fieldPropsOf, labelOf } from './input-props.ts';

interface DialogFieldProps {
  input: Input;
  icon: LucideIcon;
  /** The value in words. Empty while there is none. */
  summary: string;
  placeholder: string;
  error?: string;
  onOpen: () => void;
  onClear: () => void;
}

/** An input whose value is chosen in a dialog. It looks like the fields around it. */
export function DialogField(props: DialogFieldProps): ReactElement {
  const { input, icon: Icon, summary, placeholder, error, onOpen, onClear } = props;
  const canClear = summary !== '' && !input.readOnly;
  const { required, ...field } = fieldPropsOf(input);
  return (
    <InputBase
      {...field}
      component="button"
      type="button"
      pointer
      withAsterisk={required}
      disabled={input.readOnly}
      error={error}
      title={summary}
      aria-label={`${labelOf(input)}: ${summary || placeholder}`}
      leftSection={<Icon size={15} />}
      leftSectionPointerEvents="none"
      rightSection={
        canClear && (
          <CloseButton size={24} aria-label={`Clear ${labelOf(input)}`} onClick={onClear} />
        )
      }
      onClick={onOpen}
    >
      <Text span size="sm" truncate display="block" c={summary ? undefined : 'dimmed'}>
        {summary || placeholder}
      </Text>
    </InputBase>
  );
}
