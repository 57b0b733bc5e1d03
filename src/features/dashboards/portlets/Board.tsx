/** A dashboard's portlets, some of which may be dashboards again. */
import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleAlert, MousePointerClick } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Dashboard } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { valueInputs } from '../../../protocol/shapes/inputs.ts';
import type { Embedding } from '../../../protocol/shapes/rich-results.ts';
import { dashboardsQuery } from '../../../ui/dashboards/queries.ts';
import { labelOf } from '../../../ui/inputs/input-props.ts';
import { logicInputsQuery } from '../../../ui/inputs/LogicInputs.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { attributesOf, type RowEvents } from '../../../ui/results/row-events.ts';
import { useClient } from '../../../ui/session.ts';
import { defaultValues, lackingInputs, splitByInputs } from '../input-values.ts';
import { NO_SELECTION, withEvents, type Selection } from '../selection.ts';
import type { Dressing } from './dressing.ts';
import { eventsSetting, refusalOf, selectedValues, sourceOf } from './embedding.ts';
import { PortletGrid } from './PortletGrid.tsx';
import { usePortlets, type Portlets } from './use-portlets.ts';
import classes from './portlets.module.css';

interface BoardProps {
  run: Portlets;
  /** Of this dashboard and those around it, the outermost first. */
  names: readonly string[];
  selection: Selection;
  /** `fired` holds the events of this dashboard's own tables that caused the change. */
  onSelectionChange: (selection: Selection, fired: RowEvents) => void;
  dressing?: Dressing;
}

interface EmbeddedProps {
  embedding: Embedding;
  portletName: string;
  outer: BoardProps;
}

function EmbeddedBoard(props: EmbeddedProps & { dashboard: Dashboard }): ReactElement {
  const { dashboard, embedding, portletName, outer } = props;
  const { uniqueName, configuration } = dashboard;
  const query = useQuery(logicInputsQuery(useClient(), configuration?.formulaName ?? null));
  const inputs = query.data ?? [];
  const selection = outer.selection.inside?.[portletName] ?? NO_SELECTION;
  const chosen = selectedValues(embedding, outer.selection.events);
  const { declared, undeclared } = splitByInputs(attributesOf(selection.events), inputs);
  const passed = Object.entries(embedding.parameters).filter(([, value]) => value !== null);
  const values = {
    ...defaultValues(dashboard, inputs),
    ...Object.fromEntries(passed),
    ...chosen,
    ...declared,
  };
  const lacking = lackingInputs(inputs, values);
  const run = usePortlets({
    dashboardName: uniqueName,
    layout: configuration?.portletLayout ?? [],
    values,
    attributes: undeclared,
    enabled: !query.isPending && lacking.length === 0,
  });

  const unreachable = lacking.filter(({ name }) => eventsSetting(name, embedding).length === 0);
  if (unreachable.length > 0) {
    const title = `This dashboard is given no value for ${unreachable.map(labelOf).join(', ')}`;
    return <Message icon={CircleAlert} tone="bad" title={title} />;
  }
  if (lacking[0]) {
    const table = sourceOf(eventsSetting(lacking[0].name, embedding), outer.run.portlets ?? []);
    return <Message icon={MousePointerClick} title={`Select a row in ${table}`} />;
  }

  const captions = valueInputs(inputs)
    .filter(({ name, type }) => type !== 'HIDDEN' && Object.hasOwn(chosen, name))
    .map((input) => `${labelOf(input)}: ${toText(chosen[input.name])}`);
  function select(own: Selection): void {
    const inside = { ...outer.selection.inside, [portletName]: own };
    outer.onSelectionChange({ ...outer.selection, inside }, {});
  }
  return (
    <div className={classes.embedded}>
      {captions.length > 0 && (
        <Text size="sm" fw={500} mb="xs">
          {captions.join(' · ')}
        </Text>
      )}
      <Board
        run={query.isPending ? { ...run, portlets: undefined } : run}
        names={[...outer.names, uniqueName]}
        selection={selection}
        onSelectionChange={select}
      />
    </div>
  );
}

function Embedded(props: EmbeddedProps): ReactNode {
  const name = props.embedding.dashboardName;
  const query = useQuery({ ...dashboardsQuery(useClient()), refetchOnMount: false });
  const refusal = refusalOf(name, props.outer.names);
  if (refusal) return <Message icon={CircleAlert} tone="bad" title={refusal} />;
  return (
    <Loaded query={query}>
      {(all) => {
        const dashboard = all.find(({ uniqueName }) => uniqueName === name);
        if (dashboard) return <EmbeddedBoard key={name} {...props} dashboard={dashboard} />;
        return <Message icon={CircleAlert} tone="bad" title={`There is no dashboard "${name}"`} />;
      }}
    </Loaded>
  );
}

export function Board(props: BoardProps): ReactElement {
  const { run, dressing, selection, onSelectionChange } = props;
  return (
    <PortletGrid
      run={run}
      dressing={dressing}
      selected={selection.events}
      onSelect={(fired) => onSelectionChange(withEvents(selection, fired), fired)}
      embed={(embedding, portletName) => <Embedded {...{ embedding, portletName }} outer={props} />}
    />
  );
}
