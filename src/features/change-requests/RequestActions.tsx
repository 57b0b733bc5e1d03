import { Button } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { Pencil, Send, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { ChangeRequest } from '../../client/index.ts';
import { useEdits, useEditsSummary } from '../../ui/edits/EditsProvider.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { titleOf } from '../../ui/versions/versions.ts';
import { sandboxAddress } from './columns.tsx';
import { DeleteDialog, RenameDialog, SubmitDialog } from './request-dialogs.tsx';

export function RequestActions({ request }: { request: ChangeRequest }): ReactElement {
  const { typedId } = request;
  const queryClient = useQueryClient();
  const address = useMemo(() => sandboxAddress({ typedId }), [typedId]);
  const edits = useEdits({ address, title: titleOf(request) });
  const { unsaved } = useEditsSummary(edits);
  const [dialog, setDialog] = useState<'submit' | 'rename' | 'delete' | null>(null);
  const shared = { request, onClose: () => setDialog(null) };

  /** A value that was typed just before the click belongs to what is submitted. */
  async function startSubmitting(): Promise<void> {
    await edits.settled();
    await queryClient.invalidateQueries({ queryKey: [typedId] });
    setDialog('submit');
  }

  return (
    <>
      <Button leftSection={<Send size={15} />} onClick={() => void startSubmitting()}>
        Submit
      </Button>
      <MoreMenu>
        <MenuAction icon={Pencil} onClick={() => setDialog('rename')}>
          Rename
        </MenuAction>
        <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
          Delete request
        </MenuAction>
      </MoreMenu>
      {dialog === 'submit' && <SubmitDialog {...shared} unsavedCount={unsaved.length} />}
      {dialog === 'rename' && <RenameDialog {...shared} />}
      {dialog === 'delete' && <DeleteDialog {...shared} />}
    </>
  );
}
