import { Button, FileButton, Group, Input, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { ImagePlus, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { Limits } from '../../../protocol/limits.ts';
import { LOGO_TOO_LARGE, type Letterhead } from '../../../protocol/shapes/letterhead.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Card } from '../../../ui/layout/Card.tsx';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import { Loaded, Refused } from '../../../ui/layout/states.tsx';
import { letterheadQuery } from '../../../ui/print/letterhead-query.ts';
import { useClient } from '../../../ui/session.ts';

const LOGO_TYPES = ['image/png', 'image/jpeg'];

async function readLogo(file: File): Promise<string> {
  if (file.size > Limits.logoBytes) throw new Error(`${LOGO_TOO_LARGE}.`);
  const picture =
    LOGO_TYPES.includes(file.type) && (await createImageBitmap(file).catch(() => null));
  if (!picture) throw new Error('A logo must be a PNG or JPEG picture.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return `data:${file.type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** On white, as it is on paper. */
function Logo({ logo }: { logo: string }): ReactElement {
  return (
    <img
      src={logo}
      alt="The logo"
      style={{ maxWidth: 180, maxHeight: 56, padding: 4, borderRadius: 4, background: '#fff' }}
    />
  );
}

function LetterheadDialog({
  stored,
  onClose,
}: {
  stored: Letterhead;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const [data, setData] = useState(stored);
  const change = (changes: Partial<Letterhead>): void =>
    setData((current) => ({ ...current, ...changes }));
  const chooseLogo = useMutation({ mutationFn: readLogo, onSuccess: (logo) => change({ logo }) });

  return (
    <ActionDialog
      title="Letterhead"
      actionLabel="Save"
      size="lg"
      action={() => client.call(commands.outputs.setLetterhead, { body: { data } })}
      onClose={onClose}
    >
      <TextInput
        label="Company name"
        data-autofocus
        maxLength={Limits.keyLength}
        value={data.name ?? ''}
        onChange={(event) => change({ name: event.currentTarget.value || null })}
      />
      <Textarea
        label="Address"
        rows={4}
        maxLength={Limits.textLength}
        value={data.address ?? ''}
        onChange={(event) => change({ address: event.currentTarget.value || null })}
      />
      <Input.Wrapper label="Logo" labelElement="div">
        <Group gap="xs">
          {data.logo && <Logo logo={data.logo} />}
          <FileButton
            accept={LOGO_TYPES.join()}
            inputProps={{ 'aria-label': 'Logo file' }}
            onChange={(file) => file && chooseLogo.mutate(file)}
          >
            {(props) => (
              <Button {...props} variant="default" leftSection={<ImagePlus size={15} />}>
                Choose a picture
              </Button>
            )}
          </FileButton>
          {data.logo && (
            <IconButton
              label="Remove the logo"
              icon={Trash2}
              onClick={() => change({ logo: null })}
            />
          )}
        </Group>
      </Input.Wrapper>
      <Refused error={chooseLogo.error} />
      <Textarea
        label="Terms"
        description="The small print under the totals."
        rows={4}
        maxLength={Limits.textLength}
        value={data.terms ?? ''}
        onChange={(event) => change({ terms: event.currentTarget.value || null })}
      />
    </ActionDialog>
  );
}

function Summary({ name, address, terms, logo }: Letterhead): ReactElement {
  if (!(name ?? address ?? terms ?? logo))
    return <Text size="sm">There is none, so printed quotes name no sender.</Text>;
  return (
    <>
      <Group justify="space-between" align="flex-start">
        <div>
          <Text size="sm" fw={600}>
            {name}
          </Text>
          <Text size="sm">{address}</Text>
        </div>
        {logo && <Logo logo={logo} />}
      </Group>
      <Text size="xs" c="dimmed">
        {terms}
      </Text>
    </>
  );
}

export function LetterheadCard(): ReactElement {
  const query = useQuery(letterheadQuery(useClient()));
  const [isEditing, setIsEditing] = useState(false);
  return (
    <Card
      title="Letterhead"
      description="The sender and the terms on printed quotes and in workbooks."
      aside={
        <Button
          variant="default"
          flex="none"
          leftSection={<Pencil size={15} />}
          disabled={!query.data}
          onClick={() => setIsEditing(true)}
        >
          Edit letterhead
        </Button>
      }
    >
      <Stack gap="sm" px="md" pb="md" style={{ whiteSpace: 'pre-line', overflowWrap: 'anywhere' }}>
        <Loaded query={query}>{(letterhead) => <Summary {...letterhead} />}</Loaded>
      </Stack>
      {isEditing && query.data && (
        <LetterheadDialog stored={query.data} onClose={() => setIsEditing(false)} />
      )}
    </Card>
  );
}
