import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { countLines } from '../../../files/rows.ts';
import { referenceTo } from '../../../protocol/analytics/collections.ts';
import { named } from '../../../tables/schemas.ts';
import { collectionsQuery } from '../../../ui/analytics/queries.ts';
import { formatCount } from '../../../ui/format.ts';
import { PathLink } from '../../../ui/html/AppLink.tsx';
import { pathOfCollection } from '../../../ui/html/links.ts';
import { Message } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { Rejections } from '../../../ui/transfer/Rejections.tsx';
import type { ChosenFile } from '../../../ui/transfer/use-chosen-file.ts';
import { GapsNotice } from '../conversions/GapsNotice.tsx';
import { ExploreButton } from '../ExploreButton.tsx';
import type { Built } from './build.ts';

interface FinishedProps {
  title: string;
  built: Built;
  onSaveRejected: ChosenFile['saveRejected'];
}

export function Finished({ title, built, onSaveRejected }: FinishedProps): ReactElement {
  const { name, rowCount, rejections } = built;
  const { data: datamarts = [] } = useQuery(collectionsQuery(useClient(), 'DM'));
  const datamart = named(datamarts, name);
  const rejected = countLines(rejections);

  return (
    <>
      <Message
        icon={CircleCheck}
        tone="good"
        title={`${title} has ${formatCount(rowCount, 'row')}`}
      >
        {rejected > 0
          ? `${formatCount(rejected, 'row')} could not be loaded. Corrected rows and later files go into its data source.`
          : 'Later files go into its data source.'}
      </Message>
      {datamart && <GapsNotice datamart={datamart} />}
      <Rejections rejections={rejections} onSave={onSaveRejected} />
      <Group justify="center" gap="xs">
        <Button
          variant="default"
          component={PathLink}
          href={pathOfCollection(referenceTo('DMDS', name))}
        >
          Open the data source
        </Button>
        <ExploreButton name={name} autoFocus />
      </Group>
    </>
  );
}
