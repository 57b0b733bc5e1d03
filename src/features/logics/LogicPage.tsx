import { Button, Group, Text } from '@mantine/core';
import { useHotkeys, useWindowEvent } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { Braces } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { CommandFailedError } from '../../client/index.ts';
import type { WholeLogic } from '../../protocol/shapes/logic.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Loaded, Message, Refused } from '../../ui/layout/states.tsx';
import { defaultLogicQuery } from '../../ui/logic-queries.ts';
import { usePermission, useSession } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { SimulationNotice } from '../../ui/versions/SimulationNotice.tsx';
import { titleOf, validityOf } from '../../ui/versions/versions.ts';
import { VersionSelect } from '../../ui/versions/VersionSelect.tsx';
import { ConflictDialog } from './draft/ConflictDialog.tsx';
import { draftKey, readDraft } from './draft/draft.ts';
import { DraftNotice } from './draft/DraftNotice.tsx';
import { useDraft } from './draft/use-draft.ts';
import { LogicMenu } from './LogicMenu.tsx';
import { headersQuery, logicQuery } from './queries.ts';
import { standingOf } from './standing.ts';
import { kindOf, LOGICS, storeOf, type Store } from './stores.ts';
import type { ViewProps } from './use-editor-view.ts';
import { Workbench } from './Workbench.tsx';

const PARENT = <ParentLink to="/logics">Logics</ParentLink>;

function Editor({
  logic,
  isDeleted,
  ...viewProps
}: ViewProps & { logic: WholeLogic; isDeleted: boolean }): ReactElement {
  const session = useSession();
  const navigate = useNavigate();
  const store = storeOf(logic);
  const canEdit = usePermission(store.edit);
  const draft = useDraft(logic);
  const [isMerging, setIsMerging] = useState(false);
  const { data: headers = [] } = useQuery(headersQuery(session));
  const { data: defaultName } = useQuery(defaultLogicQuery(session));
  const { versions, status } = standingOf(logic, headers);
  const isListed = versions.some(({ typedId }) => typedId === logic.typedId);
  const isDefault = store === LOGICS && logic.uniqueName === defaultName;
  const canSave = canEdit && draft.isChanged && !isDeleted && !draft.saving.isPending;

  function save(): void {
    if (canSave)
      draft.saving.mutate(undefined, { onSuccess: (end) => setIsMerging(end === 'conflict') });
  }
  useHotkeys([['mod+S', save]], [], true);
  useWindowEvent('beforeunload', (event) => {
    if (!draft.isKept) event.preventDefault();
  });

  const description = (
    <Group gap="2px 8px">
      {[kindOf(logic).name, logic.uniqueName, validityOf(logic)].join(' · ')}
      {isListed && !isDeleted && <StatusBadge {...status} />}
      {isDefault && <StatusBadge label="Default" tone="accent" />}
      {!canEdit && <StatusBadge label="Read-only" tone="neutral" />}
    </Group>
  );
  const actions = (
    <>
      {canEdit && !isDeleted && (
        <Text
          component="output"
          size="sm"
          c={draft.isChanged ? 'var(--color-waiting)' : 'dimmed'}
          aria-label="State of saving"
        >
          {draft.isChanged ? 'Unsaved changes' : 'All changes saved'}
        </Text>
      )}
      <VersionSelect
        shown={logic}
        versions={versions}
        onShow={(id) =>
          void navigate({
            to: store.route,
            params: { logicId: String(id) },
            search: { ...viewProps.view },
          })
        }
      />
      {canEdit && (
        <>
          <LogicMenu
            logic={logic}
            draft={draft}
            hasOtherVersions={versions.length > 1}
            isDefault={isDefault}
            isDeleted={isDeleted}
          />
          <Button
            aria-keyshortcuts="Control+S"
            disabled={!draft.isChanged || isDeleted}
            loading={draft.saving.isPending}
            onClick={save}
          >
            Save
          </Button>
        </>
      )}
    </>
  );

  return (
    <Page title={titleOf(logic)} parent={PARENT} description={description} actions={actions} fills>
      <SimulationNotice version={logic} />
      <DraftNotice draft={draft} isDeleted={isDeleted} onReview={() => setIsMerging(true)} />
      {draft.saving.error && (
        <div>
          <Refused error={draft.saving.error} />
        </div>
      )}
      <Workbench
        logic={logic}
        elements={draft.elements}
        canEdit={canEdit}
        onChange={draft.change}
        {...viewProps}
      />
      {isMerging && draft.isInConflict && (
        <ConflictDialog
          key={logic.version}
          versions={{ base: draft.base.elements, mine: draft.elements, theirs: logic.elements }}
          onMerge={(elements) => {
            draft.replace({ base: logic, elements });
            setIsMerging(false);
          }}
          onClose={() => setIsMerging(false)}
        />
      )}
    </Page>
  );
}

export function LogicPage({
  store,
  logicId,
  ...viewProps
}: ViewProps & { store: Store; logicId: number }): ReactElement {
  const session = useSession();
  const isId = Number.isSafeInteger(logicId);
  const query = useQuery({ ...logicQuery(session.client, store, logicId), enabled: isId });
  // A refresh clears the error of a query without data, and the editor must not blink.
  const [wasDeleted, setWasDeleted] = useState(false);
  const isDeleted = query.error instanceof CommandFailedError || (wasDeleted && !query.isSuccess);
  if (isDeleted !== wasDeleted) setWasDeleted(isDeleted);

  const [orphan] = useState(() => readDraft(draftKey(session, `${logicId}.${store.typeCode}`)));
  const logic = query.data ?? (isDeleted ? orphan?.base : undefined);
  if (logic) return <Editor logic={logic} isDeleted={isDeleted} {...viewProps} />;
  return (
    <Page title="Logic" parent={PARENT}>
      {isDeleted || !isId ? (
        <Message icon={Braces} title="This logic does not exist, or was deleted" />
      ) : (
        <Loaded query={query}>{() => null}</Loaded>
      )}
    </Page>
  );
}
