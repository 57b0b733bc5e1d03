import { Button, Fieldset, Group, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { Definition } from '../../../client/index.ts';
import { saveSchema } from '../../../tables/schemas.ts';
import { formatList } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Notice } from '../../../ui/layout/Notice.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { deployedSources, entriesQuery, isDefinable, type Entry } from '../entries.ts';
import { NOUNS } from '../words.ts';
import { draftWith, revert } from './changes.ts';
import { DatamartEditor } from './DatamartEditor.tsx';
import { DeployDialog } from './DeployDialog.tsx';
import { problemsIn, type Problems } from './problems.ts';
import { SourceEditor } from './SourceEditor.tsx';
import { useCheck } from './use-check.ts';
import { useDefinitionForm } from './use-definition-form.ts';
import classes from '../data-manager.module.css';

interface DefinitionTabProps {
  entry: Entry;
  entries: readonly Entry[];
}

function Standing(props: { entry: Entry; isChanged: boolean; problems: Problems }): ReactElement {
  const { entry, isChanged, problems } = props;
  if (problems.other) return <Refused error={problems.other} />;
  if (problems.ofFields.size > 0) {
    return (
      <Text component="output" size="sm" c="var(--color-bad)">
        Correct {formatList([...problems.ofFields.keys()].map((name) => name || 'the empty name'))}{' '}
        before you save.
      </Text>
    );
  }

  let state = 'This is what is deployed.';
  if (isChanged) state = 'Your changes are not saved yet. This browser keeps them.';
  else if (!entry.deployed) state = 'This draft takes no rows until it is deployed.';
  else if (entry.hasUndeployedChanges) state = 'This draft differs from what is deployed.';
  return (
    <Text component="output" size="sm" c="dimmed">
      {state}
    </Text>
  );
}

export function DefinitionTab({ entry, entries }: DefinitionTabProps): ReactElement {
  const { code, production, deployed, hasUndeployedChanges } = entry;
  const client = useClient();
  const queryClient = useQueryClient();
  const canEdit = usePermission('analytics.edit') && isDefinable(entry);
  const { form, isChanged, isOvertaken, change, discard } = useDefinitionForm(entry);
  const [dialog, setDialog] = useState<'deploy' | 'revert' | null>(null);
  const onClose = (): void => setDialog(null);

  const readAgain = (): Promise<void> =>
    queryClient.invalidateQueries({ queryKey: entriesQuery(client).queryKey });
  /** In this order, or the old definition would show for a moment. */
  const showStored = (): Promise<void> => readAgain().then(discard);
  const saving = useMutation({
    mutationFn: async () => saveSchema(client, await draftWith(client, entry, form), 'draft'),
    onSuccess: showStored,
    onError: readAgain,
  });
  const objection = useCheck(entry, canEdit && isChanged ? form : null);
  const problems = problemsIn(isChanged ? (saving.error ?? objection) : null, form);

  function onChange(changes: Partial<Definition>): void {
    saving.reset();
    change(changes);
  }

  const editor = { form, production, problems: problems.ofFields, canEdit, onChange };
  return (
    <>
      {isOvertaken && !saving.isPending && (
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
          <Standing {...{ entry, isChanged, problems }} />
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
        <DeployDialog {...{ entry, form, isOvertaken, onClose }} onDeployed={showStored} />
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
