import { Button, CloseButton, Group, InputBase, Popover, Select, Text } from '@mantine/core';
import { ChevronDown, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  allOf,
  anyOf,
  type Criteria,
  type CriteriaGroup,
  type Criterion,
} from '../../client/index.ts';
import { GROUP_OPERATORS } from '../../protocol/criteria.ts';
import type { Field, Table } from '../../tables/table.ts';
import { formatValue } from '../format.ts';
import { FormDialog } from '../layout/FormDialog.tsx';
import { completed, newCondition, operandsOf } from './conditions.ts';
import { Operands, OperatorSelect, type ConditionProps } from './Operands.tsx';
import type { RowSource } from './ValueList.tsx';
import classes from './filters.module.css';

interface Shared {
  fields: readonly Field[];
  sourceOf: (field: Field) => { field: Field; rows: RowSource };
}

const MATCHES = { and: 'All', or: 'Any', not: 'None' };
const DEEPEST_GROUP = 3;

function ListButton(props: ConditionProps): ReactElement {
  const values = operandsOf(props.condition).map(
    (value) => formatValue(value, props.field) || '(Empty)',
  );
  return (
    <Popover position="bottom-start" width={260} trapFocus returnFocus>
      <Popover.Target>
        <InputBase
          component="button"
          type="button"
          pointer
          aria-label="Values"
          rightSection={<ChevronDown size={14} />}
          rightSectionPointerEvents="none"
        >
          <Text
            span
            size="sm"
            truncate
            display="block"
            c={values.length > 0 ? undefined : 'dimmed'}
          >
            {values.join(', ') || 'Choose values'}
          </Text>
        </InputBase>
      </Popover.Target>
      <Popover.Dropdown p={8}>
        <Operands {...props} />
      </Popover.Dropdown>
    </Popover>
  );
}

function ConditionRow(
  props: Shared & { condition: Criterion; onChange: (next: Criterion) => void },
): ReactElement {
  const { fields, sourceOf, condition, onChange } = props;
  const { fieldName } = condition;
  const field = fields.find(({ name }) => name === fieldName) ?? {
    name: fieldName,
    title: fieldName,
    type: 'untyped',
  };
  const shared = { ...sourceOf(field), condition, onChange };
  const isList = condition.operator === 'inSet' || condition.operator === 'notInSet';
  return (
    <div className={classes.condition}>
      <Select
        aria-label="Field"
        searchable
        data={fields.map(({ name, title }) => ({ value: name, label: title }))}
        value={fieldName}
        onChange={(name) =>
          onChange(newCondition(fields.find((each) => each.name === name) ?? field))
        }
      />
      <OperatorSelect {...shared} />
      {isList ? <ListButton {...shared} /> : <Operands key={fieldName} {...shared} />}
    </div>
  );
}

interface GroupProps extends Shared {
  group: CriteriaGroup;
  depth: number;
  onChange: (next: CriteriaGroup) => void;
}

function GroupEditor({ group, depth, onChange, ...shared }: GroupProps): ReactElement {
  const { criteria } = group;
  const blank = shared.fields[0] && newCondition(shared.fields[0]);
  const set = (next: readonly Criteria[]): void => onChange({ ...group, criteria: next });

  function addButton(label: string, part: Criteria): ReactElement {
    return (
      <Button
        variant="subtle"
        size="compact-sm"
        leftSection={<Plus size={14} />}
        onClick={() => set([...criteria, part])}
      >
        {label}
      </Button>
    );
  }

  return (
    <fieldset
      className={classes.group}
      data-nested={depth > 0 || undefined}
      aria-label={depth > 0 ? 'Group' : 'Conditions'}
    >
      <Group gap={8}>
        <Select
          aria-label="Match"
          w={88}
          data={GROUP_OPERATORS.map((value) => ({ value, label: MATCHES[value] }))}
          value={group.operator}
          onChange={(operator) => operator && onChange({ ...group, operator })}
        />
        <Text size="sm">of these must hold</Text>
      </Group>
      {criteria.map((part, index) => {
        const replace = (next: Criteria): void => set(criteria.with(index, next));
        return (
          <div key={`${index}/${criteria.length}`} className={classes.part}>
            {'criteria' in part ? (
              <GroupEditor {...shared} group={part} depth={depth + 1} onChange={replace} />
            ) : (
              <ConditionRow {...shared} condition={part} onChange={replace} />
            )}
            <CloseButton
              mt={2}
              aria-label={'criteria' in part ? 'Remove the group' : 'Remove the condition'}
              onClick={() => set(criteria.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <Group gap={4}>
        {blank && addButton('Condition', blank)}
        {depth < DEEPEST_GROUP &&
          addButton('Group', group.operator === 'or' ? allOf(blank) : anyOf(blank))}
      </Group>
    </fieldset>
  );
}

interface FilterBuilderProps {
  fields: readonly Field[];
  /** With `scope`, the rows whose values are offered. */
  table: Table;
  scope?: Criteria;
  filter: CriteriaGroup;
  onApply: (filter: CriteriaGroup) => void;
  onClose: () => void;
}

/** An `or` is stored inside an `and`, which the user need not see. */
function toDraft(filter: CriteriaGroup, [field]: readonly Field[]): CriteriaGroup {
  const [first] = filter.criteria;
  if (!first) return allOf(field && newCondition(field));
  return filter.criteria.length === 1 && 'criteria' in first ? first : filter;
}

export function FilterBuilder(props: FilterBuilderProps): ReactElement {
  const { filter, fields, table, scope, onApply, onClose } = props;
  const [draft, setDraft] = useState(() => toDraft(filter, fields));

  function sourceOf(field: Field): { field: Field; rows: RowSource } {
    const { origin } = field;
    if (!origin) return { field, rows: { address: table.address, scope } };
    return { field: { ...field, name: origin.name }, rows: { address: origin.address } };
  }

  function apply(): void {
    onApply(completed(draft));
    onClose();
  }

  return (
    <FormDialog title="Filter" actionLabel="Apply" size={780} onSubmit={apply} onClose={onClose}>
      <GroupEditor {...{ fields, sourceOf }} group={draft} depth={0} onChange={setDraft} />
    </FormDialog>
  );
}
