import { Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { ListItem } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import {
  describeLeftOut,
  type GridAction,
  type GridActionResult,
} from '../../protocol/shapes/grid-action.ts';
import { nameOfItem } from '../../protocol/shapes/list.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatCount } from '../../ui/format.ts';
import { NO_ROWS } from '../../ui/grid/row-selection.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { EffectSummary } from '../../ui/lists/EffectSummary.tsx';
import type { ListItems } from '../../ui/lists/use-list-items.ts';
import { notifyDone } from '../../ui/notify.ts';
import { ResultMatrix } from '../../ui/results/matrix/ResultMatrix.tsx';
import { useClient } from '../../ui/session.ts';
import { planAction, type ActionPlan } from './action-plan.ts';
import { ACTION_WORDS } from './action-words.ts';
import { chosenItems } from './chosen-items.ts';

interface MassActionDialogProps {
  items: ListItems;
  action: GridAction;
  onClose: () => void;
}

const HALF_CALCULATED = {
  message: 'The calculation of this grid has not finished, so some prices may be out of date.',
  isSevere: false,
};

function Sample({ items }: { items: ListItem[] }): ReactElement {
  const matrix = {
    // The prices come first, so that they show on a phone.
    columns: ['SKU', 'Active', 'Proposed', 'Change', 'Currency', 'Product'],
    entries: items.map((item) => ({
      SKU: nameOfItem(item),
      Product: item.label,
      Active: item.activePrice,
      Proposed: item.resultPrice,
      Change: item.priceChangePct,
      Currency: item.currency,
    })),
    columnFormats: { Active: 'MONEY', Proposed: 'MONEY', Change: 'PERCENT' },
    sortingDisabled: true,
  };
  return <ResultMatrix matrix={matrix} label="the prices" maxHeight={240} />;
}

function outlookOf(action: GridAction, { readyCount, sample, ready }: ActionPlan): string {
  const { verb, consequence } = ACTION_WORDS[action];
  if (readyCount === 0) return `There is no price to ${verb.toLowerCase()} here.`;
  const shown = readyCount > sample.length ? `The first ${sample.length} are shown. ` : '';
  const limit = ready ? '' : ` At most ${formatCount(Limits.actionItems)} go at a time.`;
  return `${shown}${consequence}${limit}`;
}

function confirmationOf(action: GridAction, result: GridActionResult): string {
  const { doneCount, automaticCount, job } = result;
  if (job) return 'A job has started on these prices. You can go on working.';
  const automatic = automaticCount > 0 ? ` ${formatCount(automaticCount)} needed no approval.` : '';
  return `${formatCount(doneCount, 'price')} ${ACTION_WORDS[action].done}.${automatic}`;
}

/** Shows what an action will touch, its effect, and what it must leave out, before it runs. */
export function MassActionDialog({ items, action, onClose }: MassActionDialogProps): ReactElement {
  const { list, grid } = items;
  const { title, verb } = ACTION_WORDS[action];
  const client = useClient();
  const [chosen] = useState(() => chosenItems(grid, action));
  const [comment, setComment] = useState('');
  const [look, setLook] = useState(0);
  const query = useQuery({
    queryKey: ['mass action', list.id, action, chosen.criteria, look],
    queryFn: ({ signal }) =>
      planAction({ client, listId: list.id, action, chosen: chosen.criteria, signal }),
    // The user decides on what they see, so it must not change under their eyes.
    staleTime: 'static',
    gcTime: 0,
  });
  const readyCount = query.data?.readyCount ?? 0;

  async function run(): Promise<void> {
    const result = await query.data?.run(comment);
    if (!result) return;
    const confirmation = confirmationOf(action, result);
    if (!result.job && result.doneCount < readyCount) {
      setLook(look + 1);
      throw new Error(
        `${confirmation} The rest changed after you opened this, so the figures above are new.`,
      );
    }
    grid.setSelection(NO_ROWS);
    notifyDone(confirmation);
  }

  const mayBeStale = action === 'SUBMIT' && calculationStatus(list.header) !== null;
  const showsEffect = readyCount > 0 && (action === 'SUBMIT' || action === 'APPROVE');
  return (
    <ActionDialog
      title={title}
      actionLabel={readyCount > 0 ? `${verb} ${formatCount(readyCount, 'price')}` : verb}
      action={run}
      isReady={readyCount > 0}
      size="xl"
      onClose={onClose}
    >
      <Loaded query={query}>
        {(plan) => (
          <>
            {showsEffect && plan.ready && <EffectSummary list={list} criteria={plan.ready} />}
            {plan.sample.length > 0 && <Sample items={plan.sample} />}
            <div>
              <Text size="sm" c="dimmed">
                {outlookOf(action, plan)}
              </Text>
              {mayBeStale && <AlertNotes notes={[HALF_CALCULATED]} />}
              <AlertNotes
                notes={[...chosen.leftOut, ...plan.leftOut].map((each) => ({
                  message: describeLeftOut(each),
                  isSevere: false,
                }))}
              />
            </div>
            {readyCount > 0 && plan.ready && (
              <TextInput
                label="Comment"
                description="Optional. It is kept with each price."
                maxLength={Limits.textLength}
                value={comment}
                onChange={(event) => setComment(event.currentTarget.value)}
              />
            )}
          </>
        )}
      </Loaded>
    </ActionDialog>
  );
}
