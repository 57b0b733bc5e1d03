/** A dashboard inside a dashboard. The result only names it, and the screen then runs it. */
import {
  ANY,
  GroovyMap,
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RichResult } from '../../run/rich-result.ts';
import { mapOf } from '../settings.ts';

export class EmbeddedDashboard extends RichResult {
  readonly typeName = 'EmbeddedDashboard';
  readonly resultType = 'DASHBOARD';
  readonly parameters = new GroovyMap();
  private readonly dashboardName: string;
  /** By event, the input that each of its attributes sets. */
  private readonly events = new GroovyMap();
  private lastEvent: GroovyMap | null = null;

  constructor(dashboardName: string) {
    super();
    this.dashboardName = dashboardName;
  }

  override get members(): MemberTable {
    return embeddedMembers;
  }

  follow(eventName: string): void {
    const known = this.events.get(eventName);
    this.lastEvent = known instanceof GroovyMap ? known : new GroovyMap();
    this.events.set(eventName, this.lastEvent);
  }

  pass(attribute: string, inputName: string): this {
    if (!this.lastEvent) throw illegalArgument('Name the event first, with andRecalculateOn.');
    this.lastEvent.set(attribute, inputName);
    return this;
  }

  content(): Value {
    const { dashboardName, parameters, events } = this;
    return mapOf({ dashboardName, parameters, events });
  }
}

class EventAttribute extends GroovyObject {
  readonly typeName = 'EventAttribute';
  readonly passAs: (inputName: string) => EmbeddedDashboard;

  constructor(dashboard: EmbeddedDashboard, attribute: string) {
    super();
    this.passAs = (inputName) => dashboard.pass(attribute, inputName);
  }

  override get members(): MemberTable {
    return eventAttributeMembers;
  }
}

export const embeddedMembers: Members<EmbeddedDashboard> = new Members(
  instanceOf('EmbeddedDashboard', EmbeddedDashboard),
);
export const eventAttributeMembers: Members<EventAttribute> = new Members(
  instanceOf('EventAttribute', EventAttribute),
);

embeddedMembers.chainable('setParam', [TEXT, ANY], ({ parameters }, name, value) =>
  parameters.set(name, value),
);
// There is no other way to show one.
embeddedMembers.method('showEmbedded', [], (dashboard) => dashboard);
embeddedMembers.chainable('andRecalculateOn', [TEXT], (dashboard, name) => dashboard.follow(name));
embeddedMembers.method(
  'withEventDataAttr',
  [TEXT],
  (dashboard, attribute) => new EventAttribute(dashboard, attribute),
);
eventAttributeMembers.method('asParam', [TEXT], ({ passAs }, inputName) => passAs(inputName));
