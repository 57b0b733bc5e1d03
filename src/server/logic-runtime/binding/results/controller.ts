/** A panel of text, links and buttons. */
import {
  ANY,
  append,
  ARGUMENTS,
  instanceOf,
  Members,
  optional,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RichResult } from '../../run/rich-result.ts';
import { mapOf } from '../settings.ts';
import { commandCall } from './actions.ts';

export class Controller extends RichResult {
  readonly typeName = 'DashboardController';
  readonly resultType = 'CONTROLLER';
  private readonly parts: Value[] = [];

  override get members(): MemberTable {
    return members;
  }

  add(part: Value): void {
    append(this.parts, part);
  }

  content(): Value {
    return mapOf({ items: this.parts });
  }
}

export const members: Members<Controller> = new Members(
  instanceOf('DashboardController', Controller),
);
const maybe = optional(ANY);

members.chainable('addHTML', [TEXT], (controller, html) =>
  controller.add(mapOf({ type: 'HTML', html })),
);

for (const [method, type] of [
  ['addButton', 'BUTTON'],
  ['addLink', 'LINK'],
] as const) {
  // A dashboard's name comes in fourth place.
  members.chainable(
    method,
    [TEXT, ANY, maybe, maybe],
    (controller, label, targetPage, state, name) =>
      controller.add(mapOf({ type, label, targetPage, targetPageState: state ?? name ?? null })),
  );
}

members.chainable(
  ['addBackendCall', 'addDownloadButton'],
  [TEXT, TEXT, ARGUMENTS],
  (controller, label, url, details) => controller.add(commandCall(label, url, details)),
);
