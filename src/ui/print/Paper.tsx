import type { ReactElement } from 'react';
import { titleOf, type DocumentView } from '../../protocol/documents/view.ts';
import type { Letterhead } from '../../protocol/shapes/letterhead.ts';
import { formatDate } from '../format.ts';
import { Html } from '../html/Html.tsx';
import { formatShown } from './format-shown.ts';
import { PaperLines } from './PaperLines.tsx';
import classes from './paper.module.css';

type Fact = readonly [label: string, text: string | null];

/** Every character is escaped, so no text can end the string. */
function cssString(text: string): string {
  return `"${text.replace(/./gsu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}

function Facts({ facts, className }: { facts: readonly Fact[]; className?: string }): ReactElement {
  return (
    <dl className={className}>
      {facts
        .filter(([, text]) => text)
        .map(([label, text], index) => (
          <div key={index}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A document as its customer gets it. It is light in either theme, and is laid out in pages when printed. */
export function Paper({
  view,
  letterhead,
}: {
  view: DocumentView;
  letterhead: Letterhead;
}): ReactElement {
  const fieldsOf = (areResults: boolean): Fact[] =>
    view.fields
      .filter(({ isResult }) => isResult === areResults)
      .map((field) => [field.label, formatShown(field)]);
  const details: Fact[] = [
    ['Valid from', view.validFrom && formatDate(view.validFrom)],
    ['Valid until', view.validUntil && formatDate(view.validUntil)],
    ['Your reference', view.reference],
    ['Contact', view.contact],
    ...fieldsOf(false),
  ];
  const footer = [letterhead.name, titleOf(view)].filter(Boolean).join(' · ');

  return (
    <article className={classes.paper}>
      <style>{`@page paper { @bottom-left { content: ${cssString(footer)}; } }`}</style>
      <div className={classes.sender}>
        <div>{letterhead.logo && <img src={letterhead.logo} alt="" />}</div>
        <p>
          <strong>{letterhead.name}</strong>
          {letterhead.address}
        </p>
      </div>
      <div className={classes.title}>
        <h1>
          {view.kind} {view.number}
        </h1>
        {view.notice && (
          <strong className={classes.notice}>{view.notice} · not a binding offer</strong>
        )}
      </div>
      <div className={classes.parties}>
        <p className={classes.customer}>
          <strong>{view.customerName}</strong>
          {view.customerId && `Customer no. ${view.customerId}`}
        </p>
        <Facts facts={details} className={classes.details} />
      </div>
      {view.headerText && (
        <div className={classes.text}>
          <Html html={view.headerText} />
        </div>
      )}
      <PaperLines columns={view.columns} rows={view.rows} />
      <Facts facts={fieldsOf(true)} className={classes.totals} />
      {letterhead.terms && <p className={classes.terms}>{letterhead.terms}</p>}
    </article>
  );
}
