import { Checkbox, MultiSelect, SimpleGrid, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { abortsOnError } from '../../../protocol/shapes/list.ts';
import { useClient } from '../../session.ts';
import { ChangeLimits } from './ChangeLimits.tsx';
import { elementOptions, ElementSelect, LogicSelect } from './choices.tsx';
import type { SetupProps } from './LogicFields.tsx';
import { wholeLogicQuery } from './queries.ts';
import { isPricingLogic } from './use-list-setup.ts';
import inputClasses from '../../inputs/inputs.module.css';

interface MoreSettingsProps extends SetupProps {
  /** A list that has items cannot gain or lose its second key. */
  hasItems?: boolean;
  /** False where there is no earlier price to limit, or the limits are asked for elsewhere. */
  asksLimits?: boolean;
}

function SecondKey({ setup, hasItems }: MoreSettingsProps): ReactElement | null {
  const { logics, configuration, configure } = setup;
  const { matrixFormulaName, matrixElementName } = configuration;
  const chosen = logics.find(({ uniqueName }) => uniqueName === matrixFormulaName);
  const matrixLogic = useQuery(wholeLogicQuery(useClient(), chosen));
  if (hasItems && !matrixFormulaName) return null;
  return (
    <>
      <LogicSelect
        label="Second key"
        description="A matrix logic gives each product several items, such as one for each country."
        noneLabel={hasItems ? undefined : 'None: one item for each product'}
        logics={logics.filter(({ formulaNature }) => formulaNature === 'matrix')}
        value={matrixFormulaName}
        onChange={(name) => configure({ matrixFormulaName: name, matrixElementName: null })}
      />
      {matrixFormulaName && (
        <ElementSelect
          label="Keys come from"
          noneLabel="The last element"
          elements={matrixLogic.data?.elements ?? []}
          value={matrixElementName}
          onChange={(name) => configure({ matrixElementName: name })}
        />
      )}
    </>
  );
}

const ELEMENT_ROLES = [
  { name: 'uomOverrideElementName', label: 'Unit comes from', noneLabel: 'The product' },
  { name: 'currencyOverrideElementName', label: 'Currency comes from', noneLabel: 'The product' },
  { name: 'marginElementName', label: 'Margin comes from', noneLabel: 'Found by name' },
] as const;

/** What few lists need. */
export function MoreSettings(props: MoreSettingsProps): ReactElement {
  const { setup, asksLimits = true } = props;
  const { logics, elements, settings, configuration, configure } = setup;
  const headerLogics = [
    ...logics.filter(({ formulaNature }) => formulaNature === 'header'),
    ...logics.filter(isPricingLogic),
  ];
  return (
    <details className={inputClasses.collapse}>
      <summary>More settings</summary>
      <Stack gap="sm" pt={4}>
        <SecondKey {...props} />
        <LogicSelect
          label="Header logic"
          description="Runs once for the whole list, and gives it key figures and a chart."
          noneLabel="None"
          logics={headerLogics}
          value={configuration.headerFormulaName}
          onChange={(name) => configure({ headerFormulaName: name })}
        />
        <SimpleGrid cols={2} spacing="sm">
          {ELEMENT_ROLES.map(({ name, ...labels }) => (
            <ElementSelect
              key={name}
              {...labels}
              elements={elements}
              value={configuration[name]}
              onChange={(element) => configure({ [name]: element })}
            />
          ))}
          <MultiSelect
            label="Hidden columns"
            placeholder={configuration.hiddenElementNames.length > 0 ? undefined : 'None'}
            data={elementOptions(elements)}
            value={configuration.hiddenElementNames}
            onChange={(names) => configure({ hiddenElementNames: names })}
          />
        </SimpleGrid>
        {asksLimits && <ChangeLimits setup={setup} />}
        <Checkbox
          label="Stop at the first item that fails"
          description="Otherwise the failure is shown on its row."
          checked={abortsOnError(settings.errorMode)}
          onChange={({ currentTarget }) =>
            setup.change({ errorMode: currentTarget.checked ? 'ABORT' : 'CONTINUE' })
          }
        />
      </Stack>
    </details>
  );
}
