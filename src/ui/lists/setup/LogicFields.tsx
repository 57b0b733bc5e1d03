import { Input, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { toText, type Scalar } from '../../../protocol/json.ts';
import { LogicInputs } from '../../inputs/LogicInputs.tsx';
import { ValueInput } from '../../inputs/ValueInput.tsx';
import { Refused } from '../../layout/states.tsx';
import { LogicSelect } from './choices.tsx';
import { endsTooEarly, NO_LOGIC } from './settings.ts';
import { isPricingLogic, type ListSetup } from './use-list-setup.ts';

export interface SetupProps {
  setup: ListSetup;
}

function Dates({ setup: { type, settings, change } }: SetupProps): ReactElement {
  const { targetDate, expiryDate } = settings;
  const target = {
    field: { type: 'date' },
    value: targetDate,
    onChange: (date: Scalar) => change({ targetDate: toText(date) || null }),
  } as const;
  if (type.code !== 'PL') {
    const description = 'Leave it empty to price by the day of each calculation.';
    return <ValueInput {...target} label="Pricing date" description={description} />;
  }

  return (
    <div>
      <SimpleGrid cols={2} spacing="sm">
        <ValueInput {...target} label="Valid from" description="Prices by this day." required />
        <ValueInput
          field={{ type: 'date' }}
          label="Valid until"
          description="Empty means no end."
          value={expiryDate}
          onChange={(date) => change({ expiryDate: toText(date) || null })}
        />
      </SimpleGrid>
      {endsTooEarly(settings) && <Input.Error mt={4}>It cannot end before it begins.</Input.Error>}
    </div>
  );
}

/** The logic, the date and what the logic asks. */
export function LogicFields({ setup }: SetupProps): ReactElement {
  const { settings, configuration, configure } = setup;
  return (
    <>
      <LogicSelect
        label="Pricing logic"
        description="A product's own logic comes first, then this one, then the default logic."
        noneLabel="Each product's own, then the default"
        logics={setup.logics.filter(isPricingLogic)}
        value={configuration.defaultFormulaOverride}
        onChange={(name) =>
          configure({ defaultFormulaOverride: name ?? NO_LOGIC, elementNames: [] })
        }
      />
      <Dates setup={setup} />
      <LogicInputs
        inputs={setup.inputs}
        values={settings.values}
        onChange={(name, value) => setup.setValues({ [name]: value })}
      />
      <Refused error={setup.error} />
    </>
  );
}
