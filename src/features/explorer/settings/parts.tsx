/** What the lists of measures, dimensions and steps are built from. */
import { Button, CloseButton, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { CollectionField } from '../../../client/index.ts';
import type { ChartDescription } from '../../../protocol/analytics/chart/description.ts';
import type { Fields } from '../../../protocol/analytics/chart/fields.ts';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import classes from '../explorer.module.css';

export interface SettingProps {
  description: ChartDescription;
  fields: Fields;
  onChange: (change: Partial<ChartDescription>) => void;
}

export function choicesOf(fields: readonly CollectionField[]): { value: string; label: string }[] {
  return fields.map((field) => ({ value: field.name, label: titleOfField(field) }));
}

export function Setting({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <fieldset className={classes.setting}>
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

interface EntryProps {
  /** What it does in this kind of chart, where that is not plain. */
  caption?: string;
  /** Names it to a screen reader. */
  name: string;
  onRemove: () => void;
  children: ReactNode;
}

export function Entry({ caption, name, onRemove, children }: EntryProps): ReactElement {
  return (
    <div className={classes.entry}>
      {caption && (
        <Text size="xs" c="dimmed" className={classes.caption}>
          {caption}
        </Text>
      )}
      <div className={classes.controls}>{children}</div>
      <CloseButton size={24} mt={4} aria-label={`Remove ${name}`} onClick={onRemove} />
    </div>
  );
}

export function AddButton({
  onClick,
  children,
}: {
  onClick: () => void;
  children: string;
}): ReactElement {
  return (
    <Button
      variant="subtle"
      size="compact-sm"
      className={classes.add}
      leftSection={<Plus size={14} />}
      onClick={onClick}
    >
      {children}
    </Button>
  );
}
