import { Button } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import classes from './projects.module.css';

interface ReportTableProps {
  title: string;
  description?: string;
  headings: readonly string[];
  rows: readonly (readonly ReactNode[])[];
}

const SHOWN_AT_FIRST = 12;

export function ReportTable(props: ReportTableProps): ReactElement | null {
  const { title, description, headings, rows } = props;
  const [showsAll, setShowsAll] = useState(false);
  if (rows.length === 0) return null;
  return (
    <Card title={title} description={description}>
      <table className={classes.table}>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map((cells, index) => (
            <tr key={index}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > SHOWN_AT_FIRST && (
        <div className={classes.more}>
          <Button variant="subtle" size="xs" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${formatCount(rows.length)}`}
          </Button>
        </div>
      )}
    </Card>
  );
}
