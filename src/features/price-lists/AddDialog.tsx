import { Checkbox, Group, Radio } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, type Criteria } from '../../client/index.ts';
import { AddProductsDialog } from '../../ui/lists/AddProductsDialog.tsx';
import { useClient } from '../../ui/session.ts';
import type { ListDialogProps } from './approval.tsx';

export function AddDialog({ list, onClose }: ListDialogProps): ReactElement {
  const { label, targetDate, configuration } = list.header;
  const client = useClient();
  const [override, setOverride] = useState(false);
  const [keepManualOverrides, setKeepManualOverrides] = useState(true);

  function add(productFilterCriteria: Criteria): Promise<unknown> {
    const data = {
      priceListName: label,
      targetDate,
      configuration: { ...configuration, productFilterCriteria },
      override,
      keepManualOverrides,
    };
    return client.call(commands.priceLists.add, { params: { listId: list.id }, body: { data } });
  }

  return (
    <AddProductsDialog listLabel={label} add={add} onClose={onClose}>
      <Radio.Group
        label="Products that the list already has"
        value={override ? 'override' : 'keep'}
        onChange={(choice) => setOverride(choice === 'override')}
      >
        <Group mt={6}>
          <Radio value="keep" label="Leave them as they are" />
          <Radio value="override" label="Price them again" />
          {override && (
            <Checkbox
              label="Keep their manual prices"
              checked={keepManualOverrides}
              onChange={() => setKeepManualOverrides(!keepManualOverrides)}
            />
          )}
        </Group>
      </Radio.Group>
    </AddProductsDialog>
  );
}
