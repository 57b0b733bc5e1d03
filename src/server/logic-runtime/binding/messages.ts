/** Emails and events. They go into the outbox, so a logic never waits for a receiver. */
import {
  ANY,
  BOOLEAN,
  illegalArgument,
  nullable,
  optional,
  storableText,
  TEXT,
  toJson,
} from '../../../logic/index.ts';
import { isJsonArray, isJsonObject, type Json } from '../../../protocol/json.ts';
import { EVENT_OPERATIONS, type EventOperation } from '../../../protocol/shapes/events.ts';
import { shortText } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { attemptWrite } from './effects.ts';
import { handleMembers } from './handle.ts';

function withoutNulls(value: Json): Json {
  if (isJsonArray(value)) return value.map(withoutNulls);
  if (!isJsonObject(value)) return value;
  const members = Object.entries(value).flatMap(([key, member]) =>
    member == null ? [] : [[key, withoutNulls(member)] as const],
  );
  return Object.fromEntries(members);
}

function operationNamed(name: string): EventOperation {
  const operation = EVENT_OPERATIONS.find((known) => known === name);
  if (!operation) throw illegalArgument(`The operation is one of ${EVENT_OPERATIONS.join(', ')}.`);
  return operation;
}

const api = handleMembers();

api.action('sendEmail', [TEXT, TEXT, TEXT], ({ state }, to, subject, message) =>
  attemptWrite(state, 'api.sendEmail', () =>
    state.run.data.ask(SERVICES.email, {
      to: shortText(to),
      subject: shortText(subject),
      text: storableText(message),
    }),
  ),
);

api.action(
  'customEvent',
  [ANY, optional(nullable(TEXT)), optional(nullable(TEXT)), optional(BOOLEAN)],
  ({ state }, object, type, operation, omitsNulls = true) =>
    attemptWrite(state, 'api.customEvent', () =>
      state.run.data.ask(SERVICES.customEvent, {
        object: omitsNulls ? withoutNulls(toJson(object)) : toJson(object),
        customEventType: type ? shortText(type) : null,
        operation: operation ? operationNamed(operation) : null,
      }),
    ),
);

export { api as messageApi };
