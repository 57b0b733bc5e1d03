import { Button, Group, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { unmatchedHeadings, type ColumnChoice } from '../../files/match-columns.ts';
import { byLine, countLines } from '../../files/rows.ts';
import type { Plan } from '../../tables/import/plan.ts';
import type { Table } from '../../tables/table.ts';
import { AlertNotes, type Note } from '../AlertNotes.tsx';
import { formatCount } from '../format.ts';
import { Refused } from '../layout/states.tsx';
import { Counts } from './Counts.tsx';
import { FileChooser } from './FileChooser.tsx';
import { Preview } from './Preview.tsx';
import { Questions } from './Questions.tsx';
import { Rejections } from './Rejections.tsx';
import { SourceSettings } from './SourceSettings.tsx';
import type { FileReading, FileState } from './use-file-reading.ts';
import { Working } from './Working.tsx';

interface ImportReviewProps {
  tables: readonly Table[];
  state: FileState;
  onImport: (reading: FileReading, plan: Plan) => void;
  onClose: () => void;
}

function notesOf(reading: FileReading): Note[] {
  const { table, columns } = reading;
  const unmatched = unmatchedHeadings(columns);
  const unnamed = table.fields
    .filter(({ isSpare }) => isSpare)
    .filter(({ name }) => columns.some(({ field, isEmpty }) => field?.name === name && !isEmpty))
    .map(({ title }) => title);
  const warnings = [
    unmatched.length > 0 &&
      `These columns match no field and are left out: ${unmatched.join(', ')}.`,
    unnamed.length > 0 && `These attributes have no name or type yet: ${unnamed.join(', ')}.`,
    reading.sheet.isEncodingAssumed &&
      'The file does not say which character set it uses. Check the accented letters.',
    table.businessKey.length === 0 &&
      'This table has no key, so a row that differs from every stored one is added.',
  ];
  return warnings.flatMap((message) => (message ? { message, isSevere: false } : []));
}

function Matching(
  props: Pick<ImportReviewProps, 'tables' | 'state'> & { reading: FileReading },
): ReactElement {
  const { tables, state, reading } = props;
  const { settings, change } = state;
  const { choices } = settings;
  const notes = notesOf(reading);

  /** The table is fixed from then on, since the choice names one of its fields. */
  function match(column: number, choice: ColumnChoice): void {
    const byIndex = new Map(choices.byIndex).set(column, choice);
    const answers = new Map(choices.answers);
    answers.delete(column);
    change({ targetIndex: reading.targetIndex, choices: { byIndex, answers } });
  }

  function answer(column: number, way: string): void {
    change({ choices: { ...choices, answers: new Map(choices.answers).set(column, way) } });
  }

  return (
    <>
      <SourceSettings {...{ tables, reading, settings, change }} />
      {reading.sample.length > 0 && <Preview reading={reading} onMatch={match} />}
      {notes.length > 0 && (
        <div>
          <AlertNotes notes={notes} />
        </div>
      )}
      <Questions questions={reading.questions} answers={choices.answers} onAnswer={answer} />
      {reading.problem !== null && <Refused error={new Error(reading.problem)} />}
    </>
  );
}

function Forecast(props: { state: FileState; reading: FileReading; plan: Plan }): ReactElement {
  const { state, reading, plan } = props;
  const rejections = byLine([...reading.rejections, ...plan.rejections]);
  return (
    <>
      <Counts
        added={plan.newCount}
        changed={plan.changedCount}
        unchanged={plan.unchangedCount + reading.repeatCount}
        rejected={countLines(rejections)}
      />
      <Rejections rejections={rejections} onSave={state.saveRejected} />
    </>
  );
}

/** Everything before the import: nothing here changes a stored row. */
export function ImportReview({
  tables,
  state,
  onImport,
  onClose,
}: ImportReviewProps): ReactElement {
  const reading = state.reading.data;
  const plan = state.plan.data;
  const writeCount = plan?.writes.length ?? 0;

  return (
    <Stack gap="sm">
      <FileChooser file={state.file} onChoose={state.choose} />
      {reading && <Matching tables={tables} state={state} reading={reading} />}
      {state.reading.isFetching && <Working label="Reading the file" />}
      {state.plan.isFetching && (
        <Working label="Comparing with the stored rows" share={state.planProgress} />
      )}
      {reading && plan && <Forecast state={state} reading={reading} plan={plan} />}
      <Refused error={state.reading.error ?? state.plan.error} />
      <Group justify="flex-end" gap="xs" mt={4}>
        <Button variant="default" onClick={onClose}>
          {plan && writeCount === 0 ? 'Close' : 'Cancel'}
        </Button>
        {state.plan.isError ? (
          <Button onClick={() => void state.plan.refetch()}>Try again</Button>
        ) : (
          <Button
            disabled={writeCount === 0}
            onClick={() => reading && plan && onImport(reading, plan)}
          >
            {writeCount > 0 ? `Import ${formatCount(writeCount, 'row')}` : 'Import'}
          </Button>
        )}
      </Group>
    </Stack>
  );
}
