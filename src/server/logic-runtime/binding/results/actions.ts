/** What a button, or the selection of a matrix's rows, can set off. */
import {
  ANY,
  GroovyMap,
  GroovyObject,
  illegalArgument,
  instanceOf,
  JsonConvertible,
  Members,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { declareSettings, mapOf } from '../settings.ts';

/** `details` are the payload and the two messages, each of which may be left out. */
export function commandCall(label: string, url: string, details: readonly Value[]): GroovyMap {
  const [payload = null, successMessage = null, failureMessage = null] = details;
  return mapOf({ type: 'CALL', label, url, payload, successMessage, failureMessage });
}

export class BackEndAction extends JsonConvertible {
  readonly typeName = 'BackEndAction';
  readonly settings: GroovyMap;

  /** `parameterName` is the input that receives the selected rows. */
  constructor(parameterName: string) {
    super();
    this.settings = mapOf({ parameterName });
  }

  override get members(): MemberTable {
    return actionMembers;
  }

  content(): Value {
    if (this.settings.get('logicName') !== null) return this.settings;
    throw illegalArgument('An action needs a logic. Name it with withLogicName.');
  }
}

export const actionMembers: Members<BackEndAction> = new Members(
  instanceOf('BackEndAction', BackEndAction),
);

declareSettings(actionMembers, ({ settings }) => settings, {
  values: ['logicName', 'buttonLabel', 'successMessage', 'failureMessage'],
  lists: ['columns'],
});

export class RowSelection extends GroovyObject {
  readonly typeName = 'RowSelection';
  /** By event, the attribute that each column's value is sent as. */
  private readonly events: GroovyMap;
  private readonly attributes = new GroovyMap();

  constructor(events: GroovyMap) {
    super();
    this.events = events;
  }

  override get members(): MemberTable {
    return selectionMembers;
  }

  trigger(eventName: Value): void {
    this.events.set(eventName, this.attributes);
  }

  send(column: string, attribute: string): void {
    this.attributes.set(column, attribute);
  }
}

export const selectionMembers: Members<RowSelection> = new Members(
  instanceOf('RowSelection', RowSelection),
);

selectionMembers.chainable('triggerEvent', [ANY], (selection, name) => selection.trigger(name));
selectionMembers.chainable(
  'withColValueAsEventDataAttr',
  [TEXT, TEXT],
  (selection, column, attribute) => selection.send(column, attribute),
);
