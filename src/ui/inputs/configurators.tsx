/** The inputs whose form is built by a logic of their own. */
import { Fieldset, Stack } from '@mantine/core';
import { Settings2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Json, JsonObject } from '../../client/index.ts';
import { formatResult } from '../../protocol/format.ts';
import { isJsonObject } from '../../protocol/json.ts';
import type { ConfiguratorEntry } from '../../protocol/shapes/inputs.ts';
import { Html } from '../html/Html.tsx';
import { FormDialog } from '../layout/FormDialog.tsx';
import { Loaded, Refused } from '../layout/states.tsx';
import { DialogField } from './DialogField.tsx';
import { isBlank, labelOf, type FormProps, type InputProps } from './input-props.ts';
import { useConfigurator, type Configuration } from './use-configurator.ts';

type EntriesProps = Pick<InputProps, 'Form'> & Omit<FormProps, 'inputs'>;

function valuesIn(value: Json): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function Entries(
  props: EntriesProps & { entries: readonly ConfiguratorEntry[] },
): ReactElement {
  const { Form, entries, ...form } = props;
  return (
    <Stack gap="sm">
      {entries.map(({ message, inputs }, index) => (
        <div key={inputs[0]?.name ?? index} hidden={!message && inputs.length === 0}>
          {message && <Html html={message} />}
          <Form {...form} inputs={inputs} />
        </div>
      ))}
    </Stack>
  );
}

function Configured(
  props: Omit<EntriesProps, 'onChange'> & { configuration: Configuration },
): ReactElement {
  const { configuration, ...form } = props;
  const { query, change } = configuration;
  // After a failed run the last form stays, so that the value that caused it can be corrected.
  const [lastEntries, setLastEntries] = useState(query.data);
  if (query.data && query.data !== lastEntries) setLastEntries(query.data);
  if (!lastEntries) return <Loaded query={query}>{() => null}</Loaded>;
  return (
    <Stack gap="sm" aria-busy={query.isFetching}>
      <Entries {...form} entries={lastEntries} onChange={change} />
      <Refused error={query.error} />
    </Stack>
  );
}

export function InlineConfigurator({ input, value, onChange, Form }: InputProps): ReactElement {
  const values = valuesIn(value);
  const configuration = useConfigurator(input.url ?? '', values, onChange);
  return (
    <Fieldset legend={labelOf(input)} disabled={input.readOnly} p="sm" pt={4} miw={0}>
      <Configured {...{ Form, values, configuration }} />
    </Fieldset>
  );
}

function ConfiguratorDialog(props: InputProps & { onClose: () => void }): ReactElement {
  const { input, value, onChange, Form, onClose } = props;
  const [values, setValues] = useState(valuesIn(value));
  const configuration = useConfigurator(input.url ?? '', values, setValues);
  return (
    <FormDialog
      title={labelOf(input)}
      actionLabel="Apply"
      size="lg"
      isPending={!configuration.isSettled && !configuration.query.error}
      isReady={!configuration.query.error}
      onSubmit={() => {
        onChange(values);
        onClose();
      }}
      onClose={onClose}
    >
      <Configured {...{ Form, values, configuration }} />
    </FormDialog>
  );
}

export function DialogConfigurator(props: InputProps): ReactElement {
  const { input, value, onChange } = props;
  const [isOpen, setIsOpen] = useState(false);
  const entered = Object.entries(valuesIn(value)).filter(([, each]) => !isBlank(each));
  return (
    <>
      <DialogField
        input={input}
        icon={Settings2}
        summary={formatResult(Object.fromEntries(entered), { formatType: null })}
        placeholder="Configure"
        onOpen={() => setIsOpen(true)}
        onClear={() => onChange(null)}
      />
      {isOpen && <ConfiguratorDialog {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}
