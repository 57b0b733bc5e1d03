import { CloseButton, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';

interface SearchBoxProps {
  label: string;
  /** Where the label would not fit. */
  placeholder?: string;
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

const PAUSE_MS = 250;

/** Reports its text after a pause in typing, and follows `value` when that changes, as on Back. */
export function SearchBox({
  label,
  placeholder = label,
  value,
  onChange,
}: SearchBoxProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const [seenValue, setSeenValue] = useState(value);
  const report = useDebouncedCallback((text: string) => onChange(text || undefined), PAUSE_MS);

  if (value !== seenValue) {
    setSeenValue(value);
    if (draft === (value ?? '')) setDraft(null);
  }

  function change(text: string): void {
    setDraft(text === (value ?? '') ? null : text);
    report(text);
  }

  const text = draft ?? value ?? '';
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={placeholder}
      w={220}
      maw="100%"
      data-autofocus
      value={text}
      onChange={(event) => change(event.currentTarget.value)}
      // Whatever is pressed next must not act on the search before this one, or drop this one.
      onBlur={() => report.flush()}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        // In a dialog, Enter would otherwise act on the rows of the search before this one.
        event.preventDefault();
        report.flush();
      }}
      leftSection={<Search size={15} />}
      rightSection={
        text && <CloseButton size="sm" aria-label="Clear the search" onClick={() => change('')} />
      }
    />
  );
}
