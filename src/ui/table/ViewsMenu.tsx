import { Button, Menu, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Bookmark, Check, ChevronDown, Save, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { GridState } from '../grid/grid-state.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { useClient } from '../session.ts';
import {
  deleteView,
  savedViewsQuery,
  saveView,
  stateOf,
  stateText,
  type SavedView,
  type ViewState,
} from './saved-views.ts';

const STANDARD: ViewState = { layout: [] };

interface SaveDialogProps {
  grid: GridState;
  views: readonly SavedView[];
  lastName: string;
  onClose: () => void;
}

function SaveDialog({ grid, views, lastName, onClose }: SaveDialogProps): ReactElement {
  const client = useClient();
  const [name, setName] = useState(lastName);
  const exists = views.some((view) => view.name === name.trim());
  return (
    <ActionDialog
      title="Save this view"
      actionLabel={exists ? 'Replace view' : 'Save view'}
      action={() => saveView(client, grid, name.trim())}
      isReady={name.trim() !== ''}
      size="sm"
      onClose={onClose}
    >
      <TextInput
        label="Name"
        description="It keeps the search, the filter, the sort order and the columns."
        data-autofocus
        maxLength={60}
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
    </ActionDialog>
  );
}

export function ViewsMenu({ grid }: { grid: GridState }): ReactElement {
  const client = useClient();
  const { data: views = [], error } = useQuery(savedViewsQuery(client, grid.table));
  const [dialog, setDialog] = useState<'save' | 'delete' | null>(null);
  const [lastName, setLastName] = useState('');
  const close = (): void => setDialog(null);
  const current = stateText(stateOf(grid));
  const active = views.find((view) => stateText(view.state) === current);

  function item(
    name: string,
    { q, sort, filter, layout }: ViewState,
    isSaved: boolean,
  ): ReactElement {
    const isShown = stateText({ q, sort, filter, layout }) === current;
    return (
      <Menu.Item
        key={name}
        leftSection={<Check size={15} visibility={isShown ? undefined : 'hidden'} />}
        aria-current={isShown}
        onClick={() => {
          grid.setLayout(layout);
          grid.changeView({ q, sort, filter });
          setLastName(isSaved ? name : '');
        }}
      >
        {name}
      </Menu.Item>
    );
  }

  return (
    <>
      <Menu position="bottom-start">
        <Menu.Target>
          <Button
            variant="default"
            maw={220}
            leftSection={<Bookmark size={15} />}
            rightSection={<ChevronDown size={14} />}
            aria-label={active && `Views: ${active.name}`}
          >
            <Text span inherit truncate lh={2}>
              {active?.name ?? 'Views'}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown miw={200}>
          {item('Standard', STANDARD, false)}
          {views.map((view) => item(view.name, view.state, true))}
          {error && <Menu.Label>Your views could not be loaded.</Menu.Label>}
          <Menu.Divider />
          <Menu.Item leftSection={<Save size={15} />} onClick={() => setDialog('save')}>
            Save this view
          </Menu.Item>
          {active && (
            <Menu.Item leftSection={<Trash2 size={15} />} onClick={() => setDialog('delete')}>
              Delete this view
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {dialog === 'save' && (
        <SaveDialog grid={grid} views={views} lastName={lastName} onClose={close} />
      )}
      {dialog === 'delete' && active && (
        <ActionDialog
          title={`Delete the view ${active.name}?`}
          actionLabel="Delete view"
          action={() => deleteView(client, grid.table, active)}
          isDestructive
          size="sm"
          onClose={close}
        >
          <Text size="sm">The rows stay as they are.</Text>
        </ActionDialog>
      )}
    </>
  );
}
