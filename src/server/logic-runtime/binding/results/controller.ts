/** A panel of text, links and buttons. */
import {
  ANY,
  append,
  instanceOf,
  Members,
  optional,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RichResult } from '../../run/rich-result.ts';
import { mapOf } from '../settings.ts';

export class Controller extends RichResult {
  readonly typeName = 'DashboardController';
  readonly resultType = 'CONTROLLER';
  private readonly parts: Value[] = [];

  override get members(): MemberTable {
    return members;
  }

  add(part: Record<string, Value>): void {
    append(this.parts, mapOf(part));
  }

  content(): Value {
    return mapOf({ items: this.parts });
  }
}

export const members: Members<Controller> = new Members(
  instanceOf('DashboardController', Controller),
);
const maybe = optional(ANY);

members.chainable('addHTML', [TEXT], (controller, html) => controller.add({ type: 'HTML', html }));

for (const [method, type] of [
  ['addButton', 'BUTTON'],
  ['addLink', 'LINK'],
] as const) {
  members.chainable(method, [TEXT, ANY, maybe], (controller, label, targetPage, state = null) =>
    controller.add({ type, label, targetPage, targetPageState: state }),
  );
}

members.chainable(
  ['addBackendCall', 'addDownloadButton'],
  [TEXT, TEXT, maybe, maybe, maybe],
  (controller, label, url, payload = null, successMessage = null, failureMessage = null) =>
    controller.add({ type: 'CALL', label, url, payload, successMessage, failureMessage }),
);
