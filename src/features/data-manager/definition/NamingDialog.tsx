import { useState, type ReactElement } from 'react';
import { NameInput } from '../../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import type { FormDialogProps } from '../../../ui/layout/FormDialog.tsx';

interface NamingDialogProps extends Omit<FormDialogProps, 'onSubmit' | 'isPending'> {
  initial?: string;
  action: (label: string) => Promise<void>;
}

/** Asks for a name, above whatever else its action needs. */
export function NamingDialog(props: NamingDialogProps): ReactElement {
  const { initial = '', action, isReady = true, children, ...dialog } = props;
  const [typed, setTyped] = useState(initial);
  const label = typed.trim();
  return (
    <ActionDialog {...dialog} action={() => action(label)} isReady={isReady && label !== ''}>
      <NameInput value={typed} onChange={setTyped} />
      {children}
    </ActionDialog>
  );
}
