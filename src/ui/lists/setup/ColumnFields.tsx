import { Checkbox, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { elementOptions, ElementSelect } from './choices.tsx';
import { namesOf, shownColumns } from './configuration.ts';
import type { SetupProps } from './LogicFields.tsx';

/** Which element gives the price, and which others become columns. */
export function ColumnFields({ setup }: SetupProps): ReactElement {
  const { elements, configuration, configure } = setup;
  const { resultElementName } = configuration;
  const shown = shownColumns(configuration, elements);
  const offered = elements.filter(
    ({ elementName, displayElement }) =>
      displayElement || elementName === resultElementName || shown.includes(elementName),
  );
  const others = offered.filter(({ elementName }) => elementName !== resultElementName);

  // The price stays among them, since a list of no names would mean every element.
  function show(names: readonly string[]): void {
    const isKept = (name: string): boolean => names.includes(name) || name === resultElementName;
    configure({ elementNames: namesOf(offered).filter(isKept) });
  }

  return (
    <>
      <ElementSelect
        label="Price comes from"
        elements={offered}
        value={resultElementName}
        onChange={(name) => configure({ resultElementName: name })}
      />
      {others.length > 0 && (
        <Checkbox.Group label="Columns beside the price" value={shown} onChange={show}>
          <SimpleGrid cols={2} spacing="xs" mt={6}>
            {elementOptions(others).map((option) => (
              <Checkbox key={option.value} {...option} />
            ))}
          </SimpleGrid>
        </Checkbox.Group>
      )}
    </>
  );
}
