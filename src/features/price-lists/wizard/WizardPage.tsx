import { Button, Group, Stepper } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { ArrowLeft, ArrowRight, Eraser } from 'lucide-react';
import type { ReactElement } from 'react';
import { idOf, PRICE_LISTS, priceListSchema, type PriceList } from '../../../client/index.ts';
import { PRODUCTS } from '../../../protocol/master-types.ts';
import type { Table } from '../../../tables/table.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { Loaded, Refused } from '../../../ui/layout/states.tsx';
import { ListLink } from '../../../ui/lists/ListLink.tsx';
import { ListLoader } from '../../../ui/lists/ListLoader.tsx';
import { useClient } from '../../../ui/session.ts';
import { masterTablesQuery } from '../../../ui/table/queries.ts';
import { PARENT_LINK } from '../parent-link.tsx';
import { STEPS } from './steps.ts';
import { createList, obstaclesOf, useWizard } from './use-wizard.ts';

interface WizardView {
  step?: string;
  /** The id of the list to revise. */
  revise?: string;
}

interface ViewProps {
  view: WizardView;
  onViewChange: (change: WizardView) => void;
}

interface StepsProps extends ViewProps {
  base: PriceList | null;
  productTable: Table;
}

function Steps({ base, productTable, view, onViewChange }: StepsProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const isNarrow = useMediaQuery('(max-width: 48em)');
  const wizard = useWizard(base, productTable);

  const step = STEPS.find(({ name }) => name === view.step) ?? STEPS[0];
  const position = STEPS.indexOf(step);
  const next = STEPS[position + 1];
  const goTo = (index: number): void => onViewChange({ step: STEPS[index]?.name });

  const create = useMutation({
    mutationFn: () => createList(client, wizard),
    async onSuccess(list) {
      wizard.forget();
      void queryClient.invalidateQueries({ refetchType: 'none' });
      if (!list) return navigate({ to: '/price-lists' });
      return navigate({ to: '/price-lists/$listId', params: { listId: String(idOf(list)) } });
    },
  });
  const canCreate = wizard.setup.isComplete && obstaclesOf(wizard).length === 0;

  function startOver(): void {
    wizard.startOver();
    goTo(0);
  }

  return (
    <form
      style={{ display: 'contents' }}
      onSubmit={(event) => {
        event.preventDefault();
        // A filter's own form is inside this one, as React sees it.
        if (event.target !== event.currentTarget) return;
        if (next) goTo(position + 1);
        else create.mutate();
      }}
    >
      <Stepper active={position} onStepClick={goTo} size="sm" iconSize={30} maw={980} flex="none">
        {STEPS.map((each) => (
          <Stepper.Step
            key={each.name}
            aria-current={each === step ? 'step' : undefined}
            aria-label={isNarrow ? each.label : undefined}
            label={(!isNarrow || each === step) && each.label}
            description={!isNarrow && each.summaryOf(wizard)}
          />
        ))}
      </Stepper>
      <step.Content wizard={wizard} />
      {!next && create.error && (
        <div>
          <Refused error={create.error} />
        </div>
      )}
      <Group gap="xs">
        {position > 0 && (
          <Button
            variant="default"
            leftSection={<ArrowLeft size={15} />}
            onClick={() => goTo(position - 1)}
          >
            Back
          </Button>
        )}
        {next ? (
          <Button type="submit" rightSection={<ArrowRight size={15} />}>
            Next
          </Button>
        ) : (
          <Button type="submit" disabled={!canCreate} loading={create.isPending}>
            {base ? 'Create revision' : 'Create price list'}
          </Button>
        )}
        {wizard.isChanged && (
          <Button variant="subtle" ml="auto" leftSection={<Eraser size={15} />} onClick={startOver}>
            Start over
          </Button>
        )}
      </Group>
    </form>
  );
}

function WizardFor({ base, ...viewProps }: Omit<StepsProps, 'productTable'>): ReactElement {
  const tables = useQuery(masterTablesQuery(useClient(), PRODUCTS));
  const description = base && (
    <>
      A new list that starts from <ListLink typedId={base.typedId} />, which stays as it is.
    </>
  );
  return (
    <Page
      title={base ? `Revise ${base.label}` : 'New price list'}
      parent={PARENT_LINK}
      description={description}
      fills
    >
      <Loaded query={tables}>
        {({ main }) => <Steps base={base} productTable={main} {...viewProps} />}
      </Loaded>
    </Page>
  );
}

/** Sets up a new price list, or a revision of one. */
export function WizardPage(viewProps: ViewProps): ReactElement {
  const { revise } = viewProps.view;
  if (!revise) return <WizardFor base={null} {...viewProps} />;
  return (
    <ListLoader
      type={PRICE_LISTS}
      id={Number(revise) || 0}
      schema={priceListSchema}
      title="Revise a price list"
      parent={PARENT_LINK}
    >
      {({ header }) => <WizardFor base={header} {...viewProps} />}
    </ListLoader>
  );
}
