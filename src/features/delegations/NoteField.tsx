import { Textarea } from '@mantine/core';
import type { ReactElement } from 'react';
import { Limits } from '../../protocol/limits.ts';

export function NoteField(props: {
  value: string;
  onChange: (note: string) => void;
}): ReactElement {
  return (
    <Textarea
      label="Note"
      description="Optional. The delegate sees it."
      rows={2}
      maxLength={Limits.textLength}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    />
  );
}
