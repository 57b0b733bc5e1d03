/** The cells of a matrix that are more than a value. */
import {
  ANY,
  display,
  JsonConvertible,
  optional,
  TEXT,
  type Members,
  type Value,
} from '../../../../logic/index.ts';
import { mapOf } from '../settings.ts';

type Fields = Record<string, Value>;

const STYLES = {
  textColor: 'color',
  bgColor: 'background-color',
  weight: 'font-weight',
  alignment: 'text-align',
};

function escaped(value: Value | undefined): string {
  const text = value == null ? '' : display(value);
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

class Cell extends JsonConvertible {
  readonly typeName = 'ResultMatrixCell';
  private readonly fields: Fields;

  constructor(cellType: 'STYLED' | 'LINK' | 'IMAGE', fields: Fields) {
    super();
    this.fields = { cellType, ...fields };
  }

  content(): Value {
    return mapOf(this.fields);
  }

  /** Logics pass cells through methods that return a String, so the text has to draw the same. */
  override toString(): string {
    const { fields } = this;
    const text = escaped(fields.value);
    if (fields.cellType === 'LINK') {
      const [page, state] = [escaped(fields.targetPage), escaped(fields.targetPageState)];
      return `<a data-page="${page}" data-state="${state}">${text}</a>`;
    }
    const styles = Object.entries(STYLES).flatMap(([name, property]) =>
      fields[name] ? `${property}: ${escaped(fields[name])}` : [],
    );
    return `<span style="${styles.join('; ')}">${text}</span>`;
  }
}

function link(value: Value, targetPage: Value, targetPageState: Value): Cell {
  return new Cell('LINK', { value, targetPage, targetPageState });
}

/** The short names are for what `cells()` gives. */
export function declareCells<Self extends Value>(members: Members<Self>): void {
  const maybe = optional(ANY);
  members.method(
    ['styledCell', 'styled'],
    [ANY, maybe, maybe, maybe, maybe],
    (_, value, textColor = null, bgColor = null, weight = null, alignment = null) =>
      new Cell('STYLED', { value, textColor, bgColor, weight, alignment }),
  );
  members.method(['linkCell', 'link'], [ANY, ANY, maybe], (_, value, page, state = null) =>
    link(value, page, state),
  );
  members.method('linkToPriceGrid', [ANY, ANY, maybe], (_, value, id) =>
    link(value, 'priceGridPage', id),
  );
  members.method('linkToPriceList', [ANY, ANY, maybe], (_, value, id) =>
    link(value, 'pricelistPage', id),
  );
  members.method(['imageCell', 'image'], [ANY], (_, value) => new Cell('IMAGE', { value }));
  members.method(
    'libraryImage',
    [TEXT, ANY],
    (_, library, value) => new Cell('IMAGE', { library, value }),
  );
}
