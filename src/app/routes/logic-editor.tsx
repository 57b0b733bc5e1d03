import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { LogicPage } from '../../features/logics/LogicPage.tsx';
import { LOGICS, WORKFLOW_LOGICS, type Store } from '../../features/logics/stores.ts';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

function EditorRoute({ store }: { store: Store }): ReactElement {
  const { logicId } = useParams({ strict: false });
  return (
    <Guard needs={store.view}>
      <LogicPage key={logicId} store={store} logicId={Number(logicId)} {...useView()} />
    </Guard>
  );
}

export function LogicRoute(): ReactElement {
  return <EditorRoute store={LOGICS} />;
}

export function WorkflowLogicRoute(): ReactElement {
  return <EditorRoute store={WORKFLOW_LOGICS} />;
}
