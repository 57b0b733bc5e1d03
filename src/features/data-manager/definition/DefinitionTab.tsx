import { Button, Fieldset, Group, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { ANALYTICS_KEY } from '../../../ui/analytics/queries.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Notice } from '../../../ui/layout/Notice.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { notifyFailure } from '../../../ui/notify.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { deployedSources, isDefinable, type Entry } from '../entries.ts';
import { saveSchema } from '../schemas.ts';
import { NOUNS } from '../words.ts';
import { draftWith, revert } from './changes.ts';
import { DatamartEditor } from './DatamartEditor.tsx';
import { DeployDialog } from './DeployDialog.tsx';
import { problemsIn } from './problems.ts';
import { SourceEditor } from './SourceEditor.tsx';
import { useCheck } from './use-check.ts';
import { useDefinitionForm } from './use-definition-form.ts';
import classes from '../data-manager.module.css';

interface DefinitionTabProps {
  entry: Entry;
  entries: readonly Entry[];
}

function stateOf(entry: Entry, isChanged: boolean): string {
  if (isChanged) return 'Your changes are not saved yet. This browser keeps them.';
  if (!entry.deployed) return 'This draft takes no rows until it is deployed.';
  return entry.hasUndeployedChanges
    ? 'This draft differs from what is deployed.'
    : 'This is what is deployed.';
}

export function DefinitionTab({ entry, entries }: DefinitionTabProps): ReactElement {
  const { code, production, deployed, hasUndeployedChanges } = entry;
  const client = useClient();
  const queryClient = useQueryClient();
  const canEdit = usePermission('analytics.edit') && isDefinable(entry);
  const { form, isChanged, isOvertaken, change, discard } = useDefinitionForm(entry);
  const [dialog, setDialog] = useState<'deploy' | 'revert' | null>(null);
  const onClose = (): void => setDialog(null);
  const problems = problemsIn(useCheck(entry, canEdit && isChanged ? form : null), form);

  const readAgain = (): Promise<void> =>
    queryClient.invalidateQueries({ queryKey: [ANALYTICS_KEY] });
  /** In this order, or the old definition would show for a moment. */
  const showStored = (): Promise<void> => readAgain().then(discard);
  const saving = useMutation({
    mutationFn: async () => saveSchema(client, await draftWith(client, entry, form), 'draft'),
    onSuccess: showStored,
    onError(error) {
      notifyFailure(error);
      return readAgain();
    },
  });

  const editor = { form, production, problems: problems.ofFields, canEdit, onChange: change };
  return (
    <>
      {isOvertaken && !saving.isPending && dialog === null && (
        <Notice>
          Someone else has saved this {NOUNS[code]} since you began. Saving replaces their
          definition; discarding shows it.
        </Notice>
      )}
      <Fieldset variant="unstyled" display="contents" disabled={saving.isPending}>
        {code === 'DM' ? (
          <DatamartEditor {...editor} sources={deployedSources(entries)} saved={entry.definition} />
        ) : (
          <SourceEditor {...editor} />
        )}
      </Fieldset>
      {canEdit && (
        <div className={classes.footer}>
          {problems.other ? (
            <Refused error={problems.other} />
          ) : (
            <Text size="sm" c="dimmed">
              {stateOf(entry, isChanged)}
            </Text>
          )}
          <Group gap="xs" wrap="nowrap" flex="none">
            {isChanged && (
              <Button variant="subtle" color="gray" onClick={discard}>
                Discard changes
              </Button>
            )}
            {!isChanged && hasUndeployedChanges && (
              <Button variant="default" onClick={() => setDialog('revert')}>
                Revert
              </Button>
            )}
            <Button
              variant="default"
              disabled={!isChanged}
              loading={saving.isPending}
              onClick={() => saving.mutate()}
            >
              Save draft
            </Button>
            <Button
              disabled={!isChanged && !hasUndeployedChanges && deployed !== null}
              onClick={() => setDialog('deploy')}
            >
              Deploy
            </Button>
          </Group>
        </div>
      )}
      {dialog === 'deploy' && (
        <DeployDialog {...{ entry, form, onClose }} onDeployed={showStored} />
      )}
      {dialog === 'revert' && production && (
        <ActionDialog
          title={`Revert ${entry.title}?`}
          actionLabel="Revert"
          action={() => revert(client, entry, production)}
          isDestructive
          onClose={onClose}
        >
          <Text size="sm">The saved draft goes back to what is deployed. No rows change.</Text>
        </ActionDialog>
      )}
    </>
  );
}
