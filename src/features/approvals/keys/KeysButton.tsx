import { Box, Stack, Switch, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Keyboard } from 'lucide-react';
import type { ReactElement } from 'react';
import { Dialog } from '../../../ui/layout/Dialog.tsx';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import { KeyTable } from '../../../ui/layout/KeyTable.tsx';
import { useKeys, useKeysSetting } from './use-keys.ts';

const KEYS = {
  'J or ↓': 'Show the next item',
  'K or ↑': 'Show the one before',
  A: 'Approve it, and show the next',
  D: 'Deny it: type a comment, then Ctrl+Enter',
  L: 'Show its lines or changed rows',
  O: 'Open its own page',
  X: 'Tick it',
  'Shift+A, Shift+D': 'Approve or deny what is ticked',
  '?': 'Show these keys',
};

export function KeysButton(): ReactElement {
  const [isOpen, dialog] = useDisclosure();
  const [areOn, setAreOn] = useKeysSetting();
  useKeys({ '?': dialog.open });
  return (
    <Box visibleFrom="sm" display="flex">
      <IconButton label="Keyboard shortcuts" icon={Keyboard} onClick={dialog.open} />
      {isOpen && (
        <Dialog title="Keyboard shortcuts" onClose={dialog.close}>
          <Stack gap="sm">
            <KeyTable keys={KEYS} />
            <Text size="sm" c="dimmed">
              An item can be decided once it has been on screen for a moment. A key that is held, or
              pressed again and again, decides only the first.
            </Text>
            <Switch
              label="Use these keys"
              checked={areOn}
              onChange={(event) => setAreOn(event.currentTarget.checked)}
            />
          </Stack>
        </Dialog>
      )}
    </Box>
  );
}
