import { Stack, Text, Title } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { MousePointerClick } from 'lucide-react';
import { memo, useDeferredValue, type ReactElement } from 'react';
import type { Json } from '../../../client/index.ts';
import { obstaclesOfPart } from '../../../protocol/documents/obstacles.ts';
import { sameValue } from '../../../protocol/json.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import { AlertNotes } from '../../AlertNotes.tsx';
import { PanelSection } from '../../layout/PanelSection.tsx';
import { Loaded, Loading, Message } from '../../layout/states.tsx';
import { Explanation } from '../../results/Explanation.tsx';
import { Results } from '../../results/Results.tsx';
import type { DocumentCommands } from '../commands.ts';
import { useCurrentLine, useEditor } from '../context.ts';
import { nameOf } from '../lines/line-cells.ts';
import type { Entries } from '../state/entries.ts';
import { inputField, resultField, withLineValues } from '../state/values.ts';
import { useFollowUp } from '../use-follow-up.ts';
import { EnteredInputs } from './EnteredInputs.tsx';

/** Lines that the focus only passes through are not explained. */
const DWELL_MS = 350;

const DATA_CHANGED = {
  message: 'The data has changed since this line was priced. These steps use the current data.',
  isSevere: false,
};

interface CalculationProps {
  line: Line;
  explainLine: NonNullable<DocumentCommands['explainLine']>;
}

function Calculation({ line, explainLine }: CalculationProps): ReactElement {
  const { priceResult } = useEditor().terms;
  const { query, isBehind } = useFollowUp({
    key: ['explained line', line.lineId],
    ask: (document, signal) => explainLine(document, line.lineId, signal),
  });
  const shown = line.outputs.find(({ resultName }) => resultName === priceResult)?.result;
  const traced = query.data?.find(({ elementName }) => elementName === priceResult)?.elementResult;
  return (
    <Loaded query={query}>
      {(trace) => (
        <>
          {!isBehind && !sameValue(shown, traced) && <AlertNotes notes={[DATA_CHANGED]} />}
          <Explanation trace={trace} priceElement={priceResult} />
        </>
      )}
    </Loaded>
  );
}

const Details = memo(function Details({ line, isDwelling }: { line: Line; isDwelling: boolean }) {
  const { store, canEdit } = useEditor();
  const { explainLine } = store.commands;
  const { lineId: rowId, folder } = line;
  const critical = line.outputs.map(({ alertMessage }) => alertMessage);
  // A result shows its own alert.
  const obstacles = obstaclesOfPart(line).filter((message) => !critical.includes(message));

  function withInput(entries: Entries, name: string, value: Json): Entries {
    return withLineValues(entries, [{ rowId, field: inputField(name), value }]);
  }

  function override(name: string, value: Json): void {
    store.change((entries) =>
      withLineValues(entries, [{ rowId, field: resultField(name), value }]),
    );
  }

  return (
    <Stack gap="sm">
      <div>
        <Title order={2}>{nameOf(line)}</Title>
        <Text size="sm" c="dimmed">
          {folder ? 'Its lines inherit what is entered here.' : line.label}
        </Text>
        <AlertNotes notes={obstacles.map((message) => ({ message, isSevere: true }))} />
      </div>
      <EnteredInputs
        key={rowId}
        inputs={line.inputs}
        owner={rowId}
        withInput={withInput}
        inheritedLabel="Inherited"
      />
      {line.outputs.length > 0 && (
        <PanelSection title={folder ? 'Subtotals' : 'Results'}>
          <Results
            results={line.outputs}
            variant="compact"
            onOverride={canEdit && !folder ? override : undefined}
          />
        </PanelSection>
      )}
      {explainLine && !folder && line.outputs.length > 0 && (
        <PanelSection title="Explain this price">
          {isDwelling ? (
            <Calculation key={rowId} line={line} explainLine={explainLine} />
          ) : (
            <Loading />
          )}
        </PanelSection>
      )}
    </Stack>
  );
});

export function LineDetails(): ReactElement {
  // The grid and the totals are drawn first.
  const line = useDeferredValue(useCurrentLine());
  const [dweltId] = useDebouncedValue(line?.lineId, DWELL_MS);
  if (line) return <Details line={line} isDwelling={dweltId === line.lineId} />;
  return (
    <Message icon={MousePointerClick} title="No line is selected">
      Select one to see its inputs, its results and how its price came about.
    </Message>
  );
}
