import { Title } from '@mantine/core';
import { CircleOff } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import type { Result } from '../../../client/index.ts';
import { embeddingSchema, type Embedding } from '../../../protocol/shapes/rich-results.ts';
import { Failed, Loading, Message } from '../../../ui/layout/states.tsx';
import type { ResultHandlers } from '../../../ui/results/result-props.ts';
import { RichResult } from '../../../ui/results/RichResult.tsx';
import { stretchesOf } from '../arranging/layout.ts';
import type { Dressing } from './dressing.ts';
import { FigureRow } from './FigureRow.tsx';
import { PortletCard } from './PortletCard.tsx';
import type { LivePortlet, Portlets } from './use-portlets.ts';
import classes from './portlets.module.css';

interface PortletGridProps extends Pick<ResultHandlers, 'selected' | 'onSelect'> {
  run: Portlets;
  dressing?: Dressing;
  embed: (embedding: Embedding, portletName: string) => ReactNode;
}

export function PortletGrid(props: PortletGridProps): ReactElement {
  const { run, dressing, embed, ...selecting } = props;
  const { portlets, listing, override } = run;
  if (!portlets) {
    const { error, refetch } = listing;
    return error ? <Failed error={error} onRetry={() => void refetch()} /> : <Loading />;
  }
  const shown = portlets.filter(
    ({ placement, result }) => !placement.hidden && (result !== null || dressing?.showsEmpty),
  );
  if (shown.length === 0) {
    const hidesSome = portlets.some(({ placement }) => placement.hidden);
    return (
      <Message icon={CircleOff} title="Nothing to show">
        {hidesSome && dressing && 'Choose Arrange to show the hidden portlets.'}
      </Message>
    );
  }

  function draw(result: Result, { name, title }: LivePortlet): ReactNode {
    const embedding =
      result.resultType === 'DASHBOARD' && embeddingSchema.safeParse(result.result).data;
    if (embedding) return embed(embedding, name);
    return <RichResult result={result} label={title} {...selecting} />;
  }

  return (
    <div className={classes.grid}>
      {stretchesOf(shown).map(({ heading, areFigures, items }) => (
        <Fragment key={items[0].name}>
          {heading && <Title order={2}>{heading}</Title>}
          {areFigures ? (
            <FigureRow portlets={items} dressing={dressing} onOverride={override} />
          ) : (
            <PortletCard portlet={items[0]} dressing={dressing} draw={draw} />
          )}
        </Fragment>
      ))}
    </div>
  );
}
