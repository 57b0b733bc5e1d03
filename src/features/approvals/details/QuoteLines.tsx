import { Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { figuresOf, titleOfLine } from '../../../protocol/documents/outline.ts';
import { formatResult } from '../../../protocol/format.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import { AlertNotes, notesOf, type Note } from '../../../ui/AlertNotes.tsx';
import { CountedFilter } from '../../../ui/layout/CountedFilter.tsx';
import { ShowMore } from '../../../ui/layout/ShowMore.tsx';
import { Loaded } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import classes from './details.module.css';

const LINES_SHOWN = 50;

function notesOfLine({ outputs }: Line): Note[] {
  const notes = outputs.flatMap(notesOf);
  return [...new Map(notes.map((note) => [note.message, note])).values()];
}

function LineFigures({ line }: { line: Line }): ReactElement {
  const figures = figuresOf(line).filter(({ value }) => value !== null);
  return (
    <li data-folder={line.folder || undefined}>
      <strong>{titleOfLine(line)}</strong>
      <dl>
        {figures.map((figure) => (
          <div key={figure.name}>
            <dt>{figure.label}</dt>
            <dd>{formatResult(figure.value, figure)}</dd>
          </div>
        ))}
      </dl>
      <AlertNotes notes={notesOfLine(line)} />
    </li>
  );
}

function Lines({ lines }: { lines: Line[] }): ReactElement {
  const [filter, setFilter] = useState<string>();
  const [count, setCount] = useState(LINES_SHOWN);
  const products = lines.filter(({ folder }) => !folder);
  const flagged = products.filter((line) => notesOfLine(line).length > 0);
  const chosen = filter ? flagged : lines;
  const page = { rows: chosen.slice(0, count), startRow: 0, totalRows: chosen.length };
  return (
    <Stack gap="xs">
      {flagged.length > 0 && (
        <div>
          <CountedFilter
            label="Which lines"
            total={products.length}
            options={[{ value: 'flagged', label: 'With alerts', count: flagged.length }]}
            value={filter}
            onChange={setFilter}
          />
        </div>
      )}
      <ul className={classes.lines} aria-label="Lines">
        {page.rows.map((line) => (
          <LineFigures key={line.lineId} line={line} />
        ))}
      </ul>
      <ShowMore page={page} asked={count} onClick={() => setCount(count + LINES_SHOWN)} />
    </Stack>
  );
}

/** A quote's folders and lines, for reading on a phone. */
export function QuoteLines({ typedId }: { typedId: string }): ReactElement {
  const client = useClient();
  const query = useQuery({
    queryKey: [typedId, 'lines to approve'],
    queryFn: ({ signal }) =>
      client.call(commands.quotes.fetch, { params: { quote: typedId }, signal }),
    // Lines from before it was submitted again must never stand in while the new ones load.
    gcTime: 0,
  });
  return <Loaded query={query}>{({ lineItems }) => <Lines lines={lineItems} />}</Loaded>;
}
