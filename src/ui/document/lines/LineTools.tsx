import { ActionIcon, Menu, Tooltip } from '@mantine/core';
import { ArrowDown, ArrowUp, FolderInput, FolderPlus, Trash2 } from 'lucide-react';
import { useSyncExternalStore, type ReactElement } from 'react';
import { IconButton } from '../../layout/IconButton.tsx';
import { useCurrentLine, useDocument, useEditor } from '../context.ts';
import type { LineActions } from './line-actions.ts';

const INDENT_PIXELS = 14;

/** It is drawn only while its menu is open. */
function FolderItems({ actions }: { actions: LineActions }): ReactElement {
  const { lines } = useEditor();
  const current = useCurrentLine();
  const folders = useDocument(({ document }) => document.lineItems).filter(({ folder }) => folder);
  const folderIds = folders.map(({ lineId }) => lineId);
  return (
    <>
      <Menu.Item disabled={!current} onClick={actions.group}>
        Group in a new folder
      </Menu.Item>
      <Menu.Item disabled={!current?.folder} onClick={actions.rename}>
        Rename the folder
      </Menu.Item>
      {folders.length > 0 && (
        <>
          <Menu.Item onClick={() => lines.setCollapsed(folderIds, true)}>Collapse all</Menu.Item>
          <Menu.Item onClick={() => lines.setCollapsed(folderIds, false)}>Expand all</Menu.Item>
          <Menu.Divider />
          <Menu.Label>Move to</Menu.Label>
          <Menu.Item disabled={!current} onClick={() => actions.moveInto(null)}>
            No folder
          </Menu.Item>
          {folders.map(({ lineId, label }) => (
            <Menu.Item
              key={lineId}
              disabled={!current || current.lineId === lineId}
              pl={12 + lines.foldersOf(lineId).length * INDENT_PIXELS}
              onClick={() => actions.moveInto(lineId)}
            >
              {label}
            </Menu.Item>
          ))}
        </>
      )}
    </>
  );
}

export function LineTools({ actions }: { actions: LineActions }): ReactElement {
  const { lines } = useEditor();
  const disabled = useSyncExternalStore(lines.currentChanges.subscribe, () => !lines.current);
  return (
    <ActionIcon.Group>
      <IconButton label="New folder" icon={FolderPlus} onClick={actions.addFolder} />
      <Menu position="bottom-start" returnFocus={false}>
        <Menu.Target>
          <Tooltip label="Folders" openDelay={400}>
            <ActionIcon variant="default" size={32} aria-label="Folders">
              <FolderInput size={15} />
            </ActionIcon>
          </Tooltip>
        </Menu.Target>
        <Menu.Dropdown mah="60dvh" style={{ overflowY: 'auto' }}>
          <FolderItems actions={actions} />
        </Menu.Dropdown>
      </Menu>
      <IconButton label="Move up" icon={ArrowUp} disabled={disabled} onClick={actions.moveUp} />
      <IconButton
        label="Move down"
        icon={ArrowDown}
        disabled={disabled}
        onClick={actions.moveDown}
      />
      <IconButton
        label="Delete the selected lines"
        icon={Trash2}
        disabled={disabled}
        onClick={actions.remove}
      />
    </ActionIcon.Group>
  );
}
