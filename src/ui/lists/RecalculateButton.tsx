import { Button } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { commandsOf } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { formatCount } from '../format.ts';
import type { RowSelection } from '../grid/row-selection.ts';
import { notifyFailure } from '../notify.ts';
import { useClient } from '../session.ts';
import type { OpenList } from './open-list.ts';

interface RecalculateButtonProps {
  list: OpenList;
  /** Items that are ticked one by one are recalculated alone. */
  selection?: RowSelection;
}

export function RecalculateButton({ list, selection }: RecalculateButtonProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const idsToRecalc = selection?.isAll === false ? [...selection.typedIds] : [];
  const recalculate = useMutation({
    mutationFn: () =>
      client.call(commandsOf(list.type).calculate, {
        params: { listId: list.id },
        body: { data: { idsToRecalc, fullListRecalc: idsToRecalc.length === 0 } },
      }),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });

  return (
    <Button
      variant="default"
      leftSection={<RefreshCw size={15} />}
      loading={recalculate.isPending || isCalculating(list.header)}
      onClick={() => recalculate.mutate()}
    >
      Recalculate{idsToRecalc.length > 0 && ` ${formatCount(idsToRecalc.length)} selected`}
    </Button>
  );
}
