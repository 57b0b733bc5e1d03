/** The cells of a matrix that are more than a value. */
import {
  ANY,
  ARGUMENTS,
  display,
  GroovyMap,
  JsonConvertible,
  optional,
  rest,
  TEXT,
  toJson,
  type Members,
  type Value,
} from '../../../../logic/index.ts';
import { stringifyJson } from '../../../../protocol/json.ts';
import type { RichCell } from '../../../../protocol/shapes/rich-results.ts';
import { mapOf } from '../settings.ts';
import { commandCall } from './actions.ts';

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

function stateText(state: Value | undefined): Value | undefined {
  return state instanceof GroovyMap ? stringifyJson(toJson(state)) : state;
}

class Cell extends JsonConvertible {
  readonly typeName = 'ResultMatrixCell';
  private readonly fields: Fields;

  constructor(cellType: RichCell['cellType'], fields: Fields) {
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
      const [page, state] = [
        escaped(fields.targetPage),
        escaped(stateText(fields.targetPageState)),
      ];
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

export function declareCells<Self extends Value>(members: Members<Self>): void {
  const maybe = optional(ANY);
  members.method(
    'styledCell',
    [ANY, maybe, maybe, maybe, maybe],
    (_, value, textColor = null, bgColor = null, weight = null, alignment = null) =>
      new Cell('STYLED', { value, textColor, bgColor, weight, alignment }),
  );
  members.method('linkCell', [ANY, ANY, maybe], (_, value, page, state = null) =>
    link(value, page, state),
  );
  members.method('linkToPriceGrid', [ANY, ANY, maybe], (_, value, id) =>
    link(value, 'priceGridPage', id),
  );
  members.method('linkToPriceList', [ANY, ANY, maybe], (_, value, id) =>
    link(value, 'priceListPage', id),
  );
  members.method('imageCell', [ANY], (_, value) => new Cell('IMAGE', { value }));
  members.method(
    'backEndAction',
    [TEXT, TEXT, ARGUMENTS],
    (_, label, url, details) =>
      new Cell('CALL', { value: label, call: commandCall(label, url, details) }),
  );
  members.method(
    'cells',
    [ANY, rest(ANY)],
    (_, value, cells) => new Cell('GROUP', { value, cells }),
  );
  members.method(
    'libraryImage',
    [TEXT, ANY],
    (_, library, value) => new Cell('IMAGE', { library, value }),
  );
}
