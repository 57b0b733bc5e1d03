import { Alert, Button, Stack } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Play, SearchX, Trash2, TriangleAlert } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  commands,
  fieldSetSchema,
  idOf,
  stringifyJson,
  type FieldSet,
} from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { headerQuery } from '../../ui/jobs/queries.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { WithPreview } from '../../ui/lists/setup/WithPreview.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { DeleteDialog, RunDialog } from './dialogs.tsx';
import { LastRun } from './LastRun.tsx';
import { Preview } from './Preview.tsx';
import { SetupFields } from './SetupFields.tsx';
import { SetupSummary } from './SetupSummary.tsx';
import { useDraft } from './use-draft.ts';
import { useSetup } from './use-setup.ts';
import { useMayWrite } from './use-targets.ts';

const PARENT = <ParentLink to="/field-sets">Field sets</ParentLink>;

function Editor({ fieldSet }: { fieldSet: FieldSet }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const draft = useDraft(fieldSet);
  const setup = useSetup(draft.form);
  const [dialog, setDialog] = useState<'run' | 'delete' | null>(null);
  const dialogProps = { fieldSet, onClose: () => setDialog(null) };

  async function save(): Promise<void> {
    const { typedId, version } = fieldSet;
    const data = { ...setup.data, configuration: stringifyJson(setup.data.configuration), typedId };
    const body = { data, oldValues: { typedId, version } };
    const { queryKey } = headerQuery(client, 'CFS', fieldSetSchema, idOf(fieldSet));
    await client
      .call(commands.data.update, { params: { type: 'CFS' }, body })
      .finally(() => queryClient.invalidateQueries({ queryKey }));
    draft.discard();
  }
  const saving = useMutation({ mutationFn: save, onError: notifyFailure });

  const actions = (
    <>
      {draft.isChanged && (
        <>
          <Button variant="subtle" color="gray" onClick={draft.discard}>
            Discard changes
          </Button>
          <Button variant="default" loading={saving.isPending} onClick={() => saving.mutate()}>
            Save
          </Button>
        </>
      )}
      <Button
        leftSection={<Play size={15} />}
        disabled={setup.lack !== null || isCalculating(fieldSet)}
        onClick={() => setDialog('run')}
      >
        Run
      </Button>
      <MoreMenu label="Actions on the field set">
        <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
          Delete field set
        </MenuAction>
      </MoreMenu>
    </>
  );
  const outcomes = (
    <Stack gap="sm">
      <LastRun fieldSet={fieldSet} />
      <Preview setup={setup} />
    </Stack>
  );
  const description = draft.isChanged
    ? 'Your changes are not saved yet. This browser keeps them.'
    : 'Runs a logic for each row of a table, and writes its results there.';

  return (
    <Page title={fieldSet.label} parent={PARENT} description={description} actions={actions}>
      {draft.isOvertaken && !saving.isPending && (
        <Alert color="yellow" icon={<TriangleAlert size={18} />} p="xs">
          Someone else has saved this field set since you began. Saving replaces their settings;
          discarding shows them.
        </Alert>
      )}
      <WithPreview preview={outcomes}>
        <SetupFields draft={draft} setup={setup} />
      </WithPreview>
      {dialog === 'run' && (
        <RunDialog {...dialogProps} setup={setup} save={draft.isChanged ? save : undefined} />
      )}
      {dialog === 'delete' && <DeleteDialog {...dialogProps} onDeleted={draft.discard} />}
    </Page>
  );
}

export function FieldSetPage({ fieldSetId }: { fieldSetId: number }): ReactElement {
  const query = useQuery(headerQuery(useClient(), 'CFS', fieldSetSchema, fieldSetId));
  const mayWrite = useMayWrite();
  if (query.data && mayWrite(query.data.configuration)) {
    return <Editor key={fieldSetId} fieldSet={query.data} />;
  }
  return (
    <Page title={query.data?.label ?? 'Field set'} parent={PARENT}>
      <Loaded query={query}>
        {(fieldSet) =>
          fieldSet ? (
            <WithPreview preview={<LastRun fieldSet={fieldSet} />}>
              <SetupSummary fieldSet={fieldSet} />
            </WithPreview>
          ) : (
            <Message icon={SearchX} title="This field set does not exist, or was deleted" />
          )
        }
      </Loaded>
    </Page>
  );
}
