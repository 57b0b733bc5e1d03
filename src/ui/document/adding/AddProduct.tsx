import { Button, Combobox, Group, Loader, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import {
  useEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { Limits } from '../../../protocol/limits.ts';
import { fromPlainText } from '../../grid/clipboard-text.ts';
import { useClient } from '../../session.ts';
import { useEditor } from '../context.ts';
import { searchProducts, type Product } from './find-products.ts';
import type { Adding } from './use-adding.ts';
import classes from '../document.module.css';

const PAUSE_MS = 120;

function textOf({ sku, label }: Product): string {
  return label ? `${sku} · ${label}` : sku;
}

/** Type, Enter, the quantity, Enter, and on to the next. No step waits for the server. */
export function AddProduct({ adding }: { adding: Adding }): ReactElement {
  const client = useClient();
  const { lines } = useEditor();
  const folderName = useSyncExternalStore(
    lines.currentChanges.subscribe,
    () => lines.currentFolder?.label,
  );
  const [text, setText] = useState('');
  const [chosen, setChosen] = useState<Product | null>(null);
  const [quantity, setQuantity] = useState('');
  const productBox = useRef<HTMLInputElement>(null);
  const quantityBox = useRef<HTMLInputElement>(null);
  const combobox = useCombobox();
  useHotkeys([['mod+i', () => productBox.current?.focus()]], []);

  const words = text.trim();
  const [sought] = useDebouncedValue(words, PAUSE_MS);
  const search = useQuery({
    queryKey: ['products to add', sought],
    queryFn: sought ? ({ signal }) => searchProducts(client, sought, signal) : skipToken,
    placeholderData: keepPreviousData,
  });
  const isCurrent = sought === words && !search.isPlaceholderData && !search.isPending;
  const matches = search.data ?? [];

  const { selectFirstOption, resetSelectedOption, dropdownOpened } = combobox;
  // Enter must not take a match of what was typed before.
  useEffect(() => {
    if (isCurrent && dropdownOpened) selectFirstOption();
    else resetSelectedOption();
  }, [isCurrent, dropdownOpened, search.data, selectFirstOption, resetSelectedOption]);

  function toQuantity(product: Product | null): void {
    setChosen(product);
    combobox.closeDropdown();
    quantityBox.current?.focus();
  }

  function onProductKey(event: KeyboardEvent): void {
    const isOnMatch = dropdownOpened && combobox.getSelectedOptionIndex() >= 0;
    if (event.key === 'Tab' && !event.shiftKey && isOnMatch)
      setChosen(matches[combobox.getSelectedOptionIndex()] ?? null);
    if (event.key !== 'Enter' || isOnMatch) return;
    event.preventDefault();
    if (words) toQuantity(chosen);
  }

  function onPaste(event: ClipboardEvent): void {
    const block = fromPlainText(event.clipboardData.getData('text/plain'));
    if (block.flat().length < 2) return;
    event.preventDefault();
    adding.addPasted(block);
  }

  function add(): void {
    if (chosen) adding.addChosen({ sku: chosen.sku, quantity });
    else if (words) adding.addTyped({ sku: words, quantity });
    setText('');
    setChosen(null);
    setQuantity('');
    productBox.current?.focus();
  }

  return (
    <form
      className={classes.adding}
      onSubmit={(event) => {
        event.preventDefault();
        add();
      }}
    >
      <Combobox
        store={combobox}
        width="max-content"
        position="bottom-start"
        onOptionSubmit={(sku) => toQuantity(matches.find((match) => match.sku === sku) ?? null)}
      >
        <Combobox.Target withExpandedAttribute>
          <TextInput
            ref={productBox}
            flex={1}
            aria-label="Add a product"
            placeholder={
              folderName ? `Add a product to ${folderName}` : 'Add a product, or paste SKUs'
            }
            maxLength={Limits.keyLength}
            leftSection={<Plus size={15} />}
            value={chosen ? textOf(chosen) : text}
            onChange={({ currentTarget: { value } }) => {
              setText(value);
              setChosen(null);
              resetSelectedOption();
              if (value.trim()) combobox.openDropdown();
              else combobox.closeDropdown();
            }}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onKeyDown={onProductKey}
            onPaste={onPaste}
            onBlur={() => combobox.closeDropdown()}
          />
        </Combobox.Target>
        <Combobox.Dropdown miw={320} maw="min(560px, 92vw)">
          <Combobox.Options aria-label="Matching products">
            {matches.map(({ sku, label }) => (
              <Combobox.Option key={sku} value={sku}>
                <Group gap="sm" wrap="nowrap">
                  <Text inherit fw={600} flex="none">
                    {sku}
                  </Text>
                  <Text inherit truncate>
                    {label}
                  </Text>
                </Group>
              </Combobox.Option>
            ))}
          </Combobox.Options>
          {matches.length === 0 && (
            <Combobox.Empty>
              {isCurrent ? (search.error?.message ?? 'No product matches') : <Loader size="xs" />}
            </Combobox.Empty>
          )}
        </Combobox.Dropdown>
      </Combobox>
      <TextInput
        ref={quantityBox}
        w={84}
        aria-label="Quantity to add"
        placeholder="Quantity"
        inputMode="decimal"
        autoComplete="off"
        maxLength={Limits.keyLength}
        value={quantity}
        onChange={(event) => setQuantity(event.currentTarget.value)}
      />
      <Button type="submit" variant="default" flex="none" disabled={!words}>
        Add
      </Button>
    </form>
  );
}
