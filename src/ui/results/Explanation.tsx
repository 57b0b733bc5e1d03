import type { ReactElement } from 'react';
import type { ElementTrace } from '../../client/index.ts';
import { CHART_RESULT_TYPE } from '../../protocol/analytics/chart/data.ts';
import { formatResult } from '../../protocol/format.ts';
import type { Read } from '../../protocol/shapes/results.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { StatusBadge } from '../StatusBadge.tsx';
import { ResultMatrix } from './matrix/ResultMatrix.tsx';
import { waterfallOf } from './waterfall.ts';
import { WaterfallBars } from './WaterfallBars.tsx';
import classes from './explanation.module.css';

interface ExplanationProps {
  trace: readonly ElementTrace[];
  /** The element that the waterfall leads to. By default, the last amount of money. */
  priceElement?: string | null;
}

const LONGEST_VALUE = 300;
const KINDS = new Map([
  ['MATRIX', 'A table'],
  ['HIGHCHART', 'A chart'],
  [CHART_RESULT_TYPE, 'A chart'],
  ['DASHBOARD', 'A dashboard'],
  ['GAUGE', 'A gauge'],
  ['CONTROLLER', 'A panel'],
  ['CONFIGURATORENTRY', 'A form'],
  ['CONFIGURATORENTRYARRAY', 'A form'],
]);

function valueOf(step: ElementTrace): string {
  const text = KINDS.get(step.resultType) ?? formatResult(step.elementResult, step);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

/** A helper that yields nothing and has nothing to say is left out. */
function isTelling(step: ElementTrace): boolean {
  const notes = [...notesOf(step), ...step.reads, ...step.traceMessages];
  return step.elementLabel !== null || step.elementResult !== null || notes.length > 0;
}

function ReadLine({ read: { title, value, rows } }: { read: Read }): ReactElement {
  const line = (
    <>
      <span>{title}</span> <span>{value === 'null' ? 'nothing' : value}</span>
    </>
  );
  if (rows.length === 0) return <div className={classes.read}>{line}</div>;
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return (
    <details className={classes.rows}>
      <summary className={classes.read}>{line}</summary>
      <ResultMatrix matrix={{ columns, entries: rows, sortingDisabled: true }} label={title} />
    </details>
  );
}

function Step({ step }: { step: ElementTrace }): ReactElement {
  return (
    <li>
      <div className={classes.step}>
        <span>{step.elementLabel ?? step.elementName}</span>
        <b>
          {step.overridden && <StatusBadge label="Manual" tone="accent" />} {valueOf(step)}
        </b>
      </div>
      {step.reads.map((read, index) => (
        <ReadLine key={index} read={read} />
      ))}
      {step.traceMessages.length > 0 && <pre>{step.traceMessages.join('\n')}</pre>}
      <AlertNotes notes={notesOf(step)} />
    </li>
  );
}

/** The way to the price as a waterfall, then each step with its value and what it read. */
export function Explanation({ trace, priceElement }: ExplanationProps): ReactElement {
  const bars = waterfallOf(trace, priceElement);
  const price = trace.findLast(({ formatType }) => formatType?.startsWith('MONEY'));
  const money = { formatType: price?.formatType ?? 'MONEY', currency: price?.suffix };
  return (
    <div>
      {bars.length > 0 && <WaterfallBars bars={bars} money={money} />}
      <ol className={classes.steps}>
        {trace.filter(isTelling).map((step) => (
          <Step key={step.elementName} step={step} />
        ))}
      </ol>
    </div>
  );
}
