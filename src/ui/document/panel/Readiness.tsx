/** What stands between a draft and its approval: obstacles, and then the approvers. */
import { Anchor, Group, Stack, Text, Title } from '@mantine/core';
import { useMemo, type ReactElement } from 'react';
import type { Workflow } from '../../../client/index.ts';
import { obstaclesOf, type Obstacle } from '../../../protocol/documents/obstacles.ts';
import { NoteIcon } from '../../AlertNotes.tsx';
import { formatCount } from '../../format.ts';
import { useDocument, useEditor } from '../context.ts';
import { SKU_FIELD } from '../lines/line-columns.tsx';
import { useFollowUp, type FollowUp } from '../use-follow-up.ts';
import classes from '../document.module.css';

export interface LinkedObstacle extends Obstacle {
  field?: string;
}

const OBSTACLES_SHOWN = 20;

export function useObstacles(): LinkedObstacle[] {
  const document = useDocument((state) => state.document);
  const unread = useDocument(({ entries }) => entries.unread);
  return useMemo(
    () => [
      ...unread.map(({ rowId, rowName, field, problem }) => ({
        lineId: rowId,
        field,
        message: `${rowName}: ${problem}`,
      })),
      ...obstaclesOf(document),
    ],
    [document, unread],
  );
}

export function useHasProducts(): boolean {
  return useDocument(({ entries }) => entries.lines.some(({ folder }) => !folder));
}

export function usePlannedWorkflow(isUrgent = false): FollowUp<Workflow> {
  const { previewWorkflow } = useEditor().store.commands;
  return useFollowUp({ key: ['planned workflow'], ask: previewWorkflow, isUrgent });
}

interface ObstaclesProps {
  obstacles: readonly LinkedObstacle[];
  /** Called before the focus goes to a line. */
  onLeave?: () => void;
}

export function Obstacles({ obstacles, onLeave }: ObstaclesProps): ReactElement | null {
  const { lines } = useEditor();
  if (obstacles.length === 0) return null;

  function goTo(lineId: string, field = SKU_FIELD): void {
    onLeave?.();
    // A dialog that closes first gives the focus back.
    setTimeout(() => lines.reveal({ lineId, field }));
  }

  return (
    <>
      <Title order={3}>To put right before submitting</Title>
      <Stack component="ul" gap={6} m={0} p={0} aria-label="Obstacles">
        {obstacles.slice(0, OBSTACLES_SHOWN).map(({ lineId, field, message }, index) => (
          <Group
            component="li"
            key={index}
            gap={6}
            wrap="nowrap"
            align="flex-start"
            className={classes.obstacle}
          >
            <NoteIcon isSevere label="Problem" />
            {lineId === null ? (
              <Text size="sm">{message}</Text>
            ) : (
              <Anchor
                component="button"
                type="button"
                size="sm"
                ta="left"
                underline="always"
                onClick={() => goTo(lineId, field)}
              >
                {message}
              </Anchor>
            )}
          </Group>
        ))}
      </Stack>
      {obstacles.length > OBSTACLES_SHOWN && (
        <Text size="sm" c="dimmed">
          And {formatCount(obstacles.length - OBSTACLES_SHOWN)} more.
        </Text>
      )}
    </>
  );
}
