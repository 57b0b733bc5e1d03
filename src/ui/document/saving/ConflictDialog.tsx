import { Button, Group, Radio, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactElement } from 'react';
import { outlineOfDocument } from '../../../protocol/documents/outline.ts';
import { compareOutlines } from '../../../protocol/outline.ts';
import type { PricedDocument } from '../../../protocol/shapes/document.ts';
import { PartChanges } from '../../changes/PartChanges.tsx';
import { formatCount } from '../../format.ts';
import { FormDialog } from '../../layout/FormDialog.tsx';
import { Loaded } from '../../layout/states.tsx';
import type { Side } from '../../merge-order.ts';
import { useDocument, useEditor } from '../context.ts';
import { entriesOf } from '../state/entries.ts';
import { mergeEntries, type Clash } from '../state/merge.ts';
import { priceEntries } from '../state/pricing.ts';
import { describeClash } from './describe-clash.ts';
import type { Saving } from './use-saving.ts';

type Choices = ReadonlyMap<string, Side>;

const NO_CHOICES: Choices = new Map();
const SIDES: readonly Side[] = ['mine', 'theirs'];
/** Past these, a side is chosen for all at once. */
const CLASHES_SHOWN = 50;
const CHANGES_SHOWN = 5;

interface ClashesProps {
  clashes: readonly Clash[];
  documents: readonly PricedDocument[];
  choices: Choices;
  onChange: (choices: Choices) => void;
}

function Clashes({ clashes, documents, choices, onChange }: ClashesProps): ReactElement {
  function choose(chosen: readonly Clash[], side: Side): void {
    onChange(new Map([...choices, ...chosen.map(({ key }) => [key, side] as const)]));
  }
  const open = clashes.filter(({ key }) => !choices.has(key));
  const described = useMemo(
    () =>
      clashes
        .slice(0, CLASHES_SHOWN)
        .map((clash) => ({ clash, ...describeClash(clash, documents) })),
    [clashes, documents],
  );

  return (
    <Stack gap="xs">
      <Group gap="xs">
        <Title order={3} mr="auto">
          You both changed {clashes.length === 1 ? 'this' : `these ${formatCount(clashes.length)}`}
        </Title>
        {clashes.length > 1 &&
          SIDES.map((side) => (
            <Button
              key={side}
              size="xs"
              variant="default"
              onClick={() => choose(open.length > 0 ? open : clashes, side)}
            >
              {side === 'mine' ? 'Yours' : 'Theirs'} for{' '}
              {open.length % clashes.length === 0 ? 'all' : 'the rest'}
            </Button>
          ))}
      </Group>
      {described.map(({ clash, ...words }) => (
        <Radio.Group
          key={clash.key}
          label={words.title}
          value={choices.get(clash.key) ?? null}
          onChange={(side) => choose([clash], side === 'mine' ? 'mine' : 'theirs')}
        >
          <SimpleGrid cols={2} mt={4}>
            <Radio value="mine" label={`Yours: ${words.mine}`} />
            <Radio value="theirs" label={`Theirs: ${words.theirs}`} />
          </SimpleGrid>
        </Radio.Group>
      ))}
    </Stack>
  );
}

function Changes(props: {
  title: string;
  before: PricedDocument;
  after: PricedDocument;
}): ReactElement {
  const { title, before, after } = props;
  const changes = useMemo(
    () => compareOutlines(outlineOfDocument(before), outlineOfDocument(after)),
    [before, after],
  );
  return (
    <Stack gap="xs">
      <Title order={3}>{title}</Title>
      <PartChanges changes={changes} label={title} firstCount={CHANGES_SHOWN} />
    </Stack>
  );
}

/** Both sides since they parted. Only the entries of that state are kept, so it is priced again. */
function BothSides(): ReactElement {
  const { store } = useEditor();
  const { base, stored, document } = useDocument((state) => state);
  const query = useQuery({
    queryKey: ['base of a conflict', stored.typedId, base.version],
    queryFn: () => priceEntries(store.commands, base.entries, stored),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(before) => (
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <Changes title="Your changes" before={before} after={document} />
          <Changes title="Their changes" before={before} after={stored} />
        </SimpleGrid>
      )}
    </Loaded>
  );
}

/** Merging stores nothing: the user sees the new prices first, and then saves. */
export function ConflictDialog({ saving }: { saving: Saving }): ReactElement {
  const { store, terms } = useEditor();
  const { base, entries, stored, document } = useDocument((state) => state);
  // A choice is about the values that were shown, and lapses if the colleague saves again.
  const [chosen, setChosen] = useState({ version: stored.version, choices: NO_CHOICES });
  const choices = chosen.version === stored.version ? chosen.choices : NO_CHOICES;
  const versions = useMemo(
    () => ({ base: base.entries, mine: entries, theirs: entriesOf(stored) }),
    [base, entries, stored],
  );
  const { clashes } = useMemo(() => mergeEntries(versions, NO_CHOICES), [versions]);
  const documents = useMemo(() => [document, stored], [document, stored]);
  const close = (): void => saving.setDialog(null);

  function merge(): void {
    const merged = mergeEntries(versions, choices).entries;
    store.resume({ base: { version: stored.version, entries: versions.theirs }, entries: merged });
    close();
  }

  return (
    <FormDialog
      title={`${stored.lastUpdateByName ?? 'Someone else'} saved this ${terms.noun} after you began`}
      actionLabel="Merge"
      isReady={clashes.every(({ key }) => choices.has(key))}
      size={880}
      onSubmit={merge}
      onClose={close}
    >
      <Text size="sm">
        Your changes are not saved yet.{' '}
        {clashes.length === 0
          ? 'You changed different things, so merging keeps both.'
          : 'Merging keeps what only one of you changed. Choose for the rest.'}{' '}
        Then check the prices, and save.
      </Text>
      {clashes.length > 0 && (
        <Clashes
          {...{ clashes, documents, choices }}
          onChange={(next) => setChosen({ version: stored.version, choices: next })}
        />
      )}
      <BothSides />
    </FormDialog>
  );
}
