import { Button, Group, NumberInput, SegmentedControl, Stack, Text } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useState, type FormEvent, type ReactElement } from 'react';
import { allOf, commands, type Json } from '../../../client/index.ts';
import { CUSTOMERS } from '../../../protocol/master-types.ts';
import { inputSchema } from '../../../protocol/shapes/inputs.ts';
import { formatCount } from '../../format.ts';
import { filterOfGroup } from '../../inputs/group-values.ts';
import { LogicInputs } from '../../inputs/LogicInputs.tsx';
import { Refused } from '../../layout/states.tsx';
import { useClient } from '../../session.ts';
import classes from './reports.module.css';

const ONE = inputSchema.parse({ name: 'one', label: 'Customer', type: 'CUSTOMER' });
const GROUP = inputSchema.parse({ name: 'group', label: 'Customers', type: 'CUSTOMERGROUP' });

const WAYS = [
  { value: ONE.name, label: 'One customer' },
  { value: GROUP.name, label: 'A group' },
];

/** Null while no customer is chosen. A group with no condition takes in everyone. */
function groupOf(way: string, value: Json): Json {
  if (way === GROUP.name) return value ?? { customerFilterCriteria: allOf() };
  const { name, label } = CUSTOMERS.key;
  return value && { customerFieldName: name, customerFieldLabel: label, customerFieldValue: value };
}

function GroupSize({ group }: { group: Json }): ReactElement {
  const client = useClient();
  const body = { data: filterOfGroup(CUSTOMERS, group), endRow: 1 };
  const { data: count } = useQuery({
    queryKey: ['customer count', body],
    queryFn: async ({ signal }) =>
      (await client.call(commands.customers.fetch, { body, signal })).totalRows,
  });
  return (
    <Text component="output" size="xs" c="dimmed">
      {count != null && `${formatCount(count, 'customer')} today`}
    </Text>
  );
}

export function AssignForm({ typedId }: { typedId: string }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const [way, setWay] = useState(ONE.name);
  const [values, setValues] = useState<Record<string, Json>>({});
  const [priority, setPriority] = useState<number | string>(1);
  const customerGroup = groupOf(way, values[way] ?? null);

  const assign = useMutation({
    mutationFn() {
      const data = {
        assignment: typedId,
        customerGroup,
        priority: priority === '' ? null : priority,
      };
      return client.call(commands.assignments.assign, { body: { operationType: 'add', data } });
    },
    // A group stays, because an empty one would make a second click assign everyone.
    onSuccess: () => setValues({ ...values, [ONE.name]: null }),
    onSettled: () => queryClient.invalidateQueries({ queryKey: ['assignments'] }),
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    // React also passes on the submit of the filter's dialog.
    if (event.target === event.currentTarget && customerGroup) assign.mutate();
  }

  return (
    <form className={classes.assignForm} aria-label="New assignment" onSubmit={submit}>
      <Stack gap="xs">
        <Group gap="sm">
          <SegmentedControl
            aria-label="Whom to assign"
            size="xs"
            data={WAYS}
            value={way}
            onChange={setWay}
          />
          {way === GROUP.name && <GroupSize group={customerGroup} />}
        </Group>
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <div className={classes.grows}>
            <LogicInputs
              inputs={[way === GROUP.name ? GROUP : ONE]}
              values={values}
              onChange={(name, value) => setValues({ ...values, [name]: value })}
            />
          </div>
          <NumberInput
            label="Priority"
            w={80}
            hideControls
            allowDecimal={false}
            allowNegative={false}
            value={priority}
            onChange={setPriority}
          />
          <Button type="submit" disabled={!customerGroup} loading={assign.isPending}>
            Assign
          </Button>
        </Group>
        <Refused error={assign.error} />
      </Stack>
    </form>
  );
}
