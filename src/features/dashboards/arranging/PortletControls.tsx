import { ActionIcon, Group, Menu } from '@mantine/core';
import { ArrowLeft, ArrowRight, Check, EyeOff, GripVertical, Trash2 } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import type { LivePortlet } from '../portlets/use-portlets.ts';
import { handleIdOf, type Arranging } from './use-arranging.ts';

type Choices = readonly (readonly [label: string, size: number | undefined])[];

const WIDTHS: Choices = [
  ['Automatic', undefined],
  ['A quarter', 3],
  ['A third', 4],
  ['Half', 6],
  ['Two thirds', 8],
  ['Whole', 12],
];
const HEIGHTS: Choices = [
  ['Automatic', undefined],
  ['Short', 240],
  ['Medium', 380],
  ['Tall', 520],
  ['Very tall', 720],
];
const STEPS: ReadonlyMap<string, 1 | -1> = new Map([
  ['ArrowLeft', -1],
  ['ArrowUp', -1],
  ['ArrowRight', 1],
  ['ArrowDown', 1],
]);

interface SizesProps {
  title: string;
  choices: Choices;
  size: number | undefined;
  onChange: (size: number | undefined) => void;
}

function Sizes({ title, choices, size, onChange }: SizesProps): ReactElement {
  return (
    <div>
      <Menu.Label>{title}</Menu.Label>
      {choices.map(([label, choice]) => (
        <Menu.Item
          key={label}
          aria-label={`${title}: ${label}`}
          aria-current={choice === size}
          leftSection={<Check size={15} opacity={choice === size ? 1 : 0} />}
          onClick={() => onChange(choice)}
        >
          {label}
        </Menu.Item>
      ))}
    </div>
  );
}

interface PortletControlsProps {
  portlet: LivePortlet;
  arranging: Arranging;
  /** For someone who may take it off the dashboard for everybody. */
  onRemove: (() => void) | undefined;
}

export function PortletControls(props: PortletControlsProps): ReactElement {
  const { portlet, arranging, onRemove } = props;
  const { name, title, kind, placement } = portlet;

  function moveBy(step: 1 | -1): void {
    const neighbour = arranging.neighbourOf(name, step);
    if (neighbour !== undefined) arranging.move(name, neighbour);
  }

  function moveByKey(event: KeyboardEvent): void {
    const step = STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    moveBy(step);
  }

  return (
    <Group gap={0} wrap="nowrap" data-controls>
      <ActionIcon
        id={handleIdOf(name)}
        variant="subtle"
        color="gray"
        size={26}
        aria-label={`Move ${title} with the arrow keys`}
        style={{ cursor: 'grab' }}
        onKeyDown={moveByKey}
      >
        <GripVertical size={16} />
      </ActionIcon>
      <MoreMenu label={`Arrange ${title}`} isQuiet>
        {kind !== 'figure' && (
          <>
            <Group gap={0} align="flex-start" wrap="nowrap">
              <Sizes
                title="Width"
                choices={WIDTHS}
                size={placement.width}
                onChange={(width) => arranging.change({ name, width })}
              />
              <Sizes
                title="Height"
                choices={HEIGHTS}
                size={placement.height}
                onChange={(height) => arranging.change({ name, height })}
              />
            </Group>
            <Menu.Divider />
          </>
        )}
        <MenuAction
          icon={ArrowLeft}
          disabled={arranging.neighbourOf(name, -1) === undefined}
          onClick={() => moveBy(-1)}
        >
          Move earlier
        </MenuAction>
        <MenuAction
          icon={ArrowRight}
          disabled={arranging.neighbourOf(name, 1) === undefined}
          onClick={() => moveBy(1)}
        >
          Move later
        </MenuAction>
        <MenuAction icon={EyeOff} onClick={() => arranging.change({ name, hidden: true })}>
          Hide
        </MenuAction>
        {onRemove && (
          <MenuAction icon={Trash2} isDestructive onClick={onRemove}>
            Remove for everybody…
          </MenuAction>
        )}
      </MoreMenu>
    </Group>
  );
}
