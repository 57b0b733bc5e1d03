import { Checkbox, MultiSelect, Select, Stack } from '@mantine/core';
import { Sigma } from 'lucide-react';
import type { ReactElement } from 'react';
import { Limits } from '../../../protocol/limits.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { Loaded, Loading, Message } from '../../../ui/layout/states.tsx';
import { caveatsOf, listChoices, type ReportProps } from '../report-view.ts';
import type { SummaryColumn } from './columns.ts';
import { FigureFields } from './FigureFields.tsx';
import { writeFigures } from './figures.ts';
import { SummaryResults } from './SummaryResults.tsx';
import { canJoin, UNGROUPED, useSummaryPlan } from './use-summary-plan.ts';
import classes from '../list-reports.module.css';

interface GroupFieldProps {
  label: string;
  columns: readonly SummaryColumn[];
  chosen: SummaryColumn | undefined;
  onChange: (name: string) => void;
}

function GroupField({ label, columns, chosen, onChange }: GroupFieldProps): ReactElement | null {
  if (columns.length === 0) return null;
  return (
    <Select
      label={label}
      data={[{ value: UNGROUPED, label: 'No groups' }, ...columns]}
      value={chosen?.value ?? UNGROUPED}
      onChange={(name) => onChange(name ?? UNGROUPED)}
    />
  );
}

export function Summary(props: ReportProps): ReactElement {
  const { view, onViewChange } = props;
  const { choices, plan } = useSummaryPlan(props);
  const { lists } = plan;
  const offered = lists.length > 0 ? choices.data : undefined;

  return (
    <div className={classes.summary}>
      <section className={classes.settings} aria-label="Settings of the summary">
        <Stack gap="sm">
          <div>
            <MultiSelect
              label="Lists"
              placeholder={lists.length > 0 ? 'Add a list' : 'Choose lists'}
              searchable
              hidePickedOptions
              maxValues={Limits.listsAtOnce}
              nothingFoundMessage="No more lists"
              data={listChoices(props.lists)}
              value={lists.map(({ typedId }) => typedId)}
              onChange={(typedIds) => onViewChange({ lists: typedIds.join(',') || undefined })}
            />
            <AlertNotes notes={caveatsOf(props)} />
          </div>
          {canJoin(lists) && (
            <Checkbox
              label="Count them as one list"
              checked={plan.isTogether}
              onChange={({ target }) =>
                onViewChange({ together: target.checked ? 'yes' : undefined })
              }
            />
          )}
          {offered && (
            <>
              <GroupField
                label="Group by product"
                columns={offered.products}
                chosen={plan.productGroup}
                onChange={(product) => onViewChange({ product })}
              />
              <GroupField
                label="Group by item"
                columns={offered.groups}
                chosen={plan.itemGroup}
                onChange={(item) => onViewChange({ item })}
              />
            </>
          )}
        </Stack>
        {offered && (
          <FigureFields
            figures={plan.figures}
            columns={offered.numbers}
            onChange={(figures) => onViewChange({ figures: writeFigures(figures) })}
          />
        )}
      </section>
      {lists.length === 0 ? (
        <Message icon={Sigma} title="Choose one list or several">
          Their prices and results are added up or averaged, by group and in total.
        </Message>
      ) : (
        <Loaded query={choices}>
          {() =>
            choices.isPlaceholderData ? (
              <Loading />
            ) : (
              <SummaryResults {...{ plan, view, onViewChange }} />
            )
          }
        </Loaded>
      )}
    </div>
  );
}
